import { fileSchema } from '@/lib/contracts/files';
import { trashParams } from '@/lib/contracts/trash';
import { fileReply, targetOf } from '@/lib/server/http/files/entity-tags';
import { route } from '@/lib/server/http/routing/route';
import { restoreDocument } from '@/lib/server/library/trash/restore-from-trash';

export const POST = route({
  name: 'restoreDocument',
  tag: 'Trash',
  summary: 'Restore a document with all its versions',
  access: 'editor',
  conditional: true,
  params: trashParams,
  response: fileSchema,
  handle: async ({ context, request, params }) =>
    fileReply(await restoreDocument(context, targetOf(request, { id: params.documentId }))),
});
