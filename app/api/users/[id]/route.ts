import { updateUserSchema, userSchema } from '@/lib/contracts/accounts';
import { idParams } from '@/lib/contracts/primitives';
import { updateUser } from '@/lib/server/accounts/users/users';
import { alias, route } from '@/lib/server/http/routing/route';

export const PATCH = route({
  name: 'updateUser',
  tag: 'Accounts',
  summary: "Change a user's name or role, or disable them",
  access: 'admin',
  params: idParams,
  body: updateUserSchema,
  response: userSchema,
  handle: ({ context, params, body }) => updateUser(context, params.id, body),
});

export const PUT = alias(PATCH, 'putUser');
