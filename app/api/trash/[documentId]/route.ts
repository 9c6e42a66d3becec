import { trashParams } from '@/lib/contracts/trash';
import { route } from '@/lib/server/http/route';
import { purgeDocument } from '@/lib/server/trash/purge';

export const DELETE = route({
  name: 'purgeDocument',
  tag: 'Trash',
  summary: 'Destroy a deleted document for good',
  access: 'editor',
  params: trashParams,
  handle: ({ context, params }) => purgeDocument(context, params.documentId),
});
