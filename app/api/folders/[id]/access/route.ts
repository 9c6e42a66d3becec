import { folderAccessSchema, setAccessSchema } from '@/lib/contracts/access';
import { idParams } from '@/lib/contracts/primitives';
import { getFolderAccess } from '@/lib/server/library/folders/get-folder-access';
import { setFolderAccess } from '@/lib/server/library/folders/set-folder-access';
import { route } from '@/lib/server/http/routing/route';

export const GET = route({
  name: 'getFolderAccess',
  tag: 'Access',
  summary: 'Read who has access to a folder, and why',
  description: 'Needs `manage`.',
  access: 'user',
  params: idParams,
  response: folderAccessSchema,
  handle: ({ context, params }) => getFolderAccess(context, params.id),
});

export const PUT = route({
  name: 'setFolderAccess',
  tag: 'Access',
  summary: "Set a folder's grants, and whether it inherits",
  description: 'Needs `manage`. Ends the locks and share links of those who lose write access.',
  access: 'editor',
  params: idParams,
  body: setAccessSchema,
  response: folderAccessSchema,
  handle: ({ context, params, body }) => setFolderAccess(context, params.id, body),
});
