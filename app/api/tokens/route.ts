import { createdTokenSchema, createTokenSchema, tokenSchema } from '@/lib/contracts/accounts';
import { listOf } from '@/lib/contracts/primitives';
import { createToken, listTokens } from '@/lib/server/accounts/tokens/tokens';
import { route } from '@/lib/server/http/routing/route';

export const GET = route({
  name: 'listTokens',
  tag: 'Accounts',
  summary: 'List your API tokens',
  access: 'user',
  response: listOf(tokenSchema),
  handle: ({ context }) => listTokens(context),
});

export const POST = route({
  name: 'createToken',
  tag: 'Accounts',
  summary: 'Create an API token',
  access: 'user',
  basic: true,
  body: createTokenSchema,
  response: createdTokenSchema,
  status: 201,
  handle: ({ context, body }) => createToken(context, body),
});
