import { z } from 'zod';
import { createFileSchema, fileListQuery, fileSchema } from '@/lib/contracts/files';
import { createFile, createFileWithContent } from '@/lib/server/documents/files/create-file';
import { fileReply } from '@/lib/server/http/files/entity-tags';
import { filePageReply } from '@/lib/server/http/files/file-list-reply';
import { isMultipart } from '@/lib/server/http/messages/input';
import { route } from '@/lib/server/http/routing/route';
import { formUpload } from '@/lib/server/http/files/upload';

export const GET = route({
  name: 'searchFiles',
  tag: 'Files',
  summary: 'Search every version',
  description: 'Ten at a time unless `limit` says otherwise. A `Link` header leads to the next page.',
  access: 'user',
  query: fileListQuery,
  response: z.array(fileSchema),
  handle: ({ context, request, query }) => filePageReply(context, request, 'versions', query),
});

export const POST = route({
  name: 'createFile',
  tag: 'Files',
  summary: 'Create a document, with or without content',
  access: 'editor',
  idempotent: true,
  body: createFileSchema,
  upload: { form: createFileSchema },
  response: fileSchema,
  handle: async ({ context, request, body }) =>
    fileReply(
      await (isMultipart(request)
        ? createFileWithContent(context, formUpload(request, createFileSchema))
        : createFile(context, body)),
    ),
});
