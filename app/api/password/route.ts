import { z } from 'zod';
import { setPasswordSchema } from '@/lib/contracts/accounts';
import { setPasswordByLink } from '@/lib/server/accounts/passwords/set-password';
import { route } from '@/lib/server/http/routing/route';

export const POST = route({
  name: 'setPassword',
  tag: 'Accounts',
  summary: 'Choose a password with an invitation or a reset link',
  access: 'public',
  body: setPasswordSchema,
  response: z.object({ email: z.string() }),
  handle: ({ context, body }) => setPasswordByLink(context, body),
});
