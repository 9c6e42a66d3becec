import { z } from 'zod';
import { fileListQuery, fileSchema } from '@/lib/contracts/files';
import { filePageReply, fileStreamReply } from '@/lib/server/http/files/file-list-reply';
import { route } from '@/lib/server/http/routing/route';

export const GET = route({
  name: 'listLatest',
  tag: 'Files',
  summary: 'List the newest version of each document',
  description: 'Without `limit`, every match is streamed.',
  access: 'user',
  query: fileListQuery,
  response: z.array(fileSchema),
  handle: ({ context, request, query }) =>
    query.limit === undefined
      ? fileStreamReply(context, 'heads', query)
      : filePageReply(context, request, 'heads', query),
});
