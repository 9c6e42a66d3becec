import { folderSchema, updateFolderSchema } from '@/lib/contracts/folders';
import { idParams } from '@/lib/contracts/primitives';
import { deleteFolder } from '@/lib/server/library/folders/delete-folder';
import { getFolder } from '@/lib/server/library/folders/get-folder';
import { updateFolder } from '@/lib/server/library/folders/update-folder';
import { alias, route } from '@/lib/server/http/routing/route';

export const GET = route({
  name: 'getFolder',
  tag: 'Folders',
  summary: 'Read a folder',
  access: 'user',
  params: idParams,
  response: folderSchema,
  handle: ({ context, params }) => getFolder(context, params.id),
});

export const PATCH = route({
  name: 'updateFolder',
  tag: 'Folders',
  summary: 'Rename or move a folder',
  access: 'editor',
  params: idParams,
  body: updateFolderSchema,
  response: folderSchema,
  handle: ({ context, params, body }) => updateFolder(context, params.id, body),
});

export const PUT = alias(PATCH, 'putFolder');

export const DELETE = route({
  name: 'deleteFolder',
  tag: 'Folders',
  summary: 'Put a folder in the trash, with all that is in it',
  access: 'editor',
  params: idParams,
  handle: ({ context, params }) => deleteFolder(context, params.id),
});
