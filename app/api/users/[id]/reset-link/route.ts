import { accountLinkSchema } from '@/lib/contracts/accounts';
import { idParams } from '@/lib/contracts/primitives';
import { createResetLink } from '@/lib/server/accounts/passwords/account-links';
import { route } from '@/lib/server/http/routing/route';

export const POST = route({
  name: 'createResetLink',
  tag: 'Accounts',
  summary: 'Make a one-time link to choose a new password',
  access: 'admin',
  params: idParams,
  response: accountLinkSchema,
  status: 201,
  handle: ({ context, params }) => createResetLink(context, params.id),
});
