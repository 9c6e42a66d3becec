import { changePasswordSchema } from '@/lib/contracts/accounts';
import { changePassword } from '@/lib/server/accounts/passwords/set-password';
import { route } from '@/lib/server/http/routing/route';

export const PUT = route({
  name: 'changePassword',
  tag: 'Accounts',
  summary: 'Change your password',
  description: 'Signs you out everywhere else. Tokens keep working.',
  access: 'user',
  body: changePasswordSchema,
  handle: ({ context, body }) => changePassword(context, body),
});
