import { meSchema } from '@/lib/contracts/accounts';
import { getMe } from '@/lib/server/accounts/users/users';
import { route } from '@/lib/server/http/routing/route';

export const GET = route({
  name: 'getMe',
  tag: 'Accounts',
  summary: 'Read the caller',
  access: 'user',
  response: meSchema,
  handle: async ({ context }) => getMe(context),
});
