import { fileSchema, newVersionSchema } from '@/lib/contracts/files';
import { idParams } from '@/lib/contracts/primitives';
import { fileReply, targetOf } from '@/lib/server/http/entity-tags';
import { route } from '@/lib/server/http/route';
import { restoreVersion } from '@/lib/server/versions/restore-version';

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
