import { idParams } from '@/lib/contracts/primitives';
import { route } from '@/lib/server/http/routing/route';
import { purgeFolder } from '@/lib/server/library/trash/purge';

export const DELETE = route({
  name: 'purgeFolder',
  tag: 'Trash',
  summary: 'Destroy a deleted folder for good',
  access: 'editor',
  params: idParams,
  handle: ({ context, params }) => purgeFolder(context, params.id),
});
