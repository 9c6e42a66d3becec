import { idParams } from '@/lib/contracts/primitives';
import { unlinkIdentities } from '@/lib/server/accounts/sign-on/single-sign-on';
import { route } from '@/lib/server/http/routing/route';

export const DELETE = route({
  name: 'unlinkIdentities',
  tag: 'Accounts',
  summary: 'Unlink an account from single sign-on',
  description: 'Signs the user out. The next sign-on with their verified address is linked anew.',
  access: 'admin',
  params: idParams,
  handle: ({ context, params }) => unlinkIdentities(context, params.id),
});
