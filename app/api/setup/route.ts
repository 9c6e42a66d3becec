import { setUpSchema, userSchema } from '@/lib/contracts/accounts';
import { setUp } from '@/lib/server/accounts/users/first-admin';
import { route } from '@/lib/server/http/routing/route';

export const POST = route({
  name: 'setUp',
  tag: 'Accounts',
  summary: 'Create the first admin with the set-up link',
  access: 'public',
  body: setUpSchema,
  response: userSchema,
  status: 201,
  handle: ({ context, body }) => setUp(context, body),
});
