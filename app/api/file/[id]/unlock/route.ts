import { fileSchema, unlockQuery } from '@/lib/contracts/files';
import { idParams } from '@/lib/contracts/primitives';
import { fileReply, targetOf } from '@/lib/server/http/files/entity-tags';
import { route } from '@/lib/server/http/routing/route';
import { unlockFile } from '@/lib/server/documents/locks/unlock-file';

export const DELETE = route({
  name: 'unlockFile',
  tag: 'Locks',
  summary: 'Release or break a lock',
  access: 'editor',
  conditional: true,
  params: idParams,
  query: unlockQuery,
  response: fileSchema,
  handle: async ({ context, request, params, query }) =>
    fileReply(await unlockFile(context, targetOf(request, params), query)),
});
