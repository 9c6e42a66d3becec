import { idParams } from '@/lib/contracts/primitives';
import { route } from '@/lib/server/http/routing/route';
import { revokeShare } from '@/lib/server/library/sharing/manage-shares';

export const DELETE = route({
  name: 'revokeShare',
  tag: 'Share links',
  summary: 'Revoke a link',
  access: 'editor',
  params: idParams,
  handle: ({ context, params }) => revokeShare(context, params.id),
});
