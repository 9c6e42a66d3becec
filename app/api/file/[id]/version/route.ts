import { fileSchema, newVersionSchema } from '@/lib/contracts/files';
import { idParams } from '@/lib/contracts/primitives';
import { fileReply, targetOf } from '@/lib/server/http/files/entity-tags';
import { route } from '@/lib/server/http/routing/route';
import { createVersion } from '@/lib/server/documents/versions/create-version';

export const PUT = route({
  name: 'createVersion',
  tag: 'Versions',
  summary: 'Make a new version under your lock',
  access: 'editor',
  idempotent: true,
  conditional: true,
  params: idParams,
  body: newVersionSchema,
  response: fileSchema,
  handle: async ({ context, request, params, body }) =>
    fileReply(await createVersion(context, targetOf(request, params), body)),
});
