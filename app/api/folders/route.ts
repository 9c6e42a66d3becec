import { createFolderSchema, folderListQuery, folderSchema } from '@/lib/contracts/folders';
import { listOf } from '@/lib/contracts/primitives';
import { createFolder } from '@/lib/server/library/folders/create-folder';
import { listFolders } from '@/lib/server/library/folders/get-folder';
import { route } from '@/lib/server/http/routing/route';

export const GET = route({
  name: 'listFolders',
  tag: 'Folders',
  summary: 'List folders',
  access: 'user',
  query: folderListQuery,
  response: listOf(folderSchema),
  handle: ({ context, query }) => listFolders(context, query),
});

export const POST = route({
  name: 'createFolder',
  tag: 'Folders',
  summary: 'Create a folder',
  access: 'editor',
  body: createFolderSchema,
  response: folderSchema,
  status: 201,
  handle: ({ context, body }) => createFolder(context, body),
});
