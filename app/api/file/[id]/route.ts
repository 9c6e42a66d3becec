import { deleteFileQuery, fileSchema, updateFileSchema } from '@/lib/contracts/files';
import { idParams } from '@/lib/contracts/primitives';
import { deleteFile } from '@/lib/server/documents/files/delete-file';
import { getFile } from '@/lib/server/documents/files/get-file';
import { updateFile } from '@/lib/server/documents/files/update-file';
import { fileReply, targetOf } from '@/lib/server/http/files/entity-tags';
import { alias, route } from '@/lib/server/http/routing/route';

export const GET = route({
  name: 'getFile',
  tag: 'Files',
  summary: 'Read one version',
  access: 'user',
  params: idParams,
  response: fileSchema,
  handle: async ({ context, params }) => fileReply(await getFile(context, params.id)),
});

export const PUT = route({
  name: 'updateFile',
  tag: 'Files',
  summary: "Change the head's metadata",
  description: 'An absent field stays, null clears, and read-only fields are ignored.',
  access: 'editor',
  conditional: true,
  params: idParams,
  body: updateFileSchema,
  response: fileSchema,
  handle: async ({ context, request, params, body }) =>
    fileReply(await updateFile(context, targetOf(request, params), body)),
});

export const PATCH = alias(PUT, 'patchFile');

export const DELETE = route({
  name: 'deleteFile',
  tag: 'Files',
  summary: 'Delete the head, or put the document in the trash',
  access: 'editor',
  conditional: true,
  params: idParams,
  query: deleteFileQuery,
  handle: ({ context, request, params, query }) => deleteFile(context, targetOf(request, params), query),
});
