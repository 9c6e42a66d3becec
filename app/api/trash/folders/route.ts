import { listOf } from '@/lib/contracts/primitives';
import { trashedFolderSchema } from '@/lib/contracts/trash';
import { route } from '@/lib/server/http/routing/route';
import { listTrashedFolders } from '@/lib/server/library/trash/list-trash';

export const GET = route({
  name: 'listTrashedFolders',
  tag: 'Trash',
  summary: 'List deleted folders',
  access: 'user',
  response: listOf(trashedFolderSchema),
  handle: ({ context }) => listTrashedFolders(context),
});
