import { folderSchema } from '@/lib/contracts/folders';
import { idParams } from '@/lib/contracts/primitives';
import { route } from '@/lib/server/http/routing/route';
import { restoreFolder } from '@/lib/server/library/trash/restore-from-trash';

export const POST = route({
  name: 'restoreFolder',
  tag: 'Trash',
  summary: 'Restore a folder with all that went with it',
  access: 'editor',
  params: idParams,
  response: folderSchema,
  handle: ({ context, params }) => restoreFolder(context, params.id),
});
