import { fileSchema, recoverSchema } from '@/lib/contracts/files';
import { idParams } from '@/lib/contracts/primitives';
import { fileReply, targetOf } from '@/lib/server/http/files/entity-tags';
import { route } from '@/lib/server/http/routing/route';
import { recoverContent } from '@/lib/server/documents/versions/recover-content';

export const POST = route({
  name: 'recoverContent',
  tag: 'Versions',
  summary: 'Bring replaced bytes back as a new version',
  access: 'editor',
  idempotent: true,
  conditional: true,
  params: idParams,
  body: recoverSchema,
  response: fileSchema,
  handle: async ({ context, request, params, body }) =>
    fileReply(await recoverContent(context, targetOf(request, params), body)),
});
