import { pageOf } from '@/lib/contracts/primitives';
import { trashedFileSchema, trashQuery } from '@/lib/contracts/trash';
import { route } from '@/lib/server/http/routing/route';
import { listTrash } from '@/lib/server/library/trash/list-trash';

export const GET = route({
  name: 'listTrash',
  tag: 'Trash',
  summary: 'List deleted documents, last deleted first',
  access: 'user',
  query: trashQuery,
  response: pageOf(trashedFileSchema),
  handle: ({ context, query }) => listTrash(context, query),
});
