import { createdUserSchema, createUserSchema, userSchema } from '@/lib/contracts/accounts';
import { listOf } from '@/lib/contracts/primitives';
import { createUser, listUsers } from '@/lib/server/accounts/users/users';
import { route } from '@/lib/server/http/routing/route';

export const GET = route({
  name: 'listUsers',
  tag: 'Accounts',
  summary: 'List accounts',
  access: 'admin',
  response: listOf(userSchema),
  handle: ({ context }) => listUsers(context),
});

export const POST = route({
  name: 'createUser',
  tag: 'Accounts',
  summary: 'Create or invite a user',
  access: 'admin',
  body: createUserSchema,
  response: createdUserSchema,
  status: 201,
  handle: ({ context, body }) => createUser(context, body),
});
