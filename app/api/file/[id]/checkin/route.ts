import { checkInSchema, fileSchema } from '@/lib/contracts/files';
import { idParams } from '@/lib/contracts/primitives';
import { fileReply, targetOf } from '@/lib/server/http/files/entity-tags';
import { route } from '@/lib/server/http/routing/route';
import { formUpload } from '@/lib/server/http/files/upload';
import { checkIn } from '@/lib/server/documents/versions/check-in';

export const POST = route({
  name: 'checkIn',
  tag: 'Versions',
  summary: 'Check in new content as a new version',
  access: 'editor',
  idempotent: true,
  conditional: true,
  params: idParams,
  upload: { form: checkInSchema },
  response: fileSchema,
  handle: async ({ context, request, params }) =>
    fileReply(await checkIn(context, targetOf(request, params), formUpload(request, checkInSchema))),
});
