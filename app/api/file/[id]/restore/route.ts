import { fileSchema, newVersionSchema } from '@/lib/contracts/files';
import { idParams } from '@/lib/contracts/primitives';
import { fileReply, targetOf } from '@/lib/server/http/files/entity-tags';
import { route } from '@/lib/server/http/routing/route';
import { restoreVersion } from '@/lib/server/documents/versions/restore-version';

export const POST = route({
  name: 'restoreVersion',
  tag: 'Versions',
  summary: 'Make a new head from this version',
  access: 'editor',
  idempotent: true,
  conditional: true,
  params: idParams,
  body: newVersionSchema,
  response: fileSchema,
  handle: async ({ context, request, params, body }) =>
    fileReply(await restoreVersion(context, targetOf(request, params), body)),
});
