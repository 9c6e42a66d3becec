import { fileSchema, lockQuery } from '@/lib/contracts/files';
import { idParams } from '@/lib/contracts/primitives';
import { fileReply, targetOf } from '@/lib/server/http/files/entity-tags';
import { alias, route } from '@/lib/server/http/routing/route';
import { lockFile } from '@/lib/server/documents/locks/lock-file';
import { DELETE as unlock } from '../unlock/route';

export const PUT = route({
  name: 'lockFile',
  tag: 'Locks',
  summary: 'Take or renew the lock',
  access: 'editor',
  conditional: true,
  params: idParams,
  query: lockQuery,
  response: fileSchema,
  handle: async ({ context, request, params, query }) =>
    fileReply(await lockFile(context, targetOf(request, params), query.ttl)),
});

export const DELETE = alias(unlock, 'deleteLock');
