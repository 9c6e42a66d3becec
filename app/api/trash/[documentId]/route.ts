import { trashParams } from '@/lib/contracts/trash';
import { targetOf } from '@/lib/server/http/files/entity-tags';
import { route } from '@/lib/server/http/routing/route';
import { purgeDocument } from '@/lib/server/library/trash/purge';

export const DELETE = route({
  name: 'purgeDocument',
  tag: 'Trash',
  summary: 'Destroy a deleted document for good',
  access: 'editor',
  conditional: true,
  params: trashParams,
  handle: ({ context, request, params }) =>
    purgeDocument(context, targetOf(request, { id: params.documentId })),
});
