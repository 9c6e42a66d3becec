import { groupSchema, updateGroupSchema } from '@/lib/contracts/groups';
import { idParams } from '@/lib/contracts/primitives';
import { deleteGroup, getGroup, updateGroup } from '@/lib/server/accounts/groups/groups';
import { alias, route } from '@/lib/server/http/routing/route';

export const GET = route({
  name: 'getGroup',
  tag: 'Access',
  summary: 'Read a group',
  access: 'admin',
  params: idParams,
  response: groupSchema,
  handle: ({ context, params }) => getGroup(context, params.id),
});

export const PATCH = route({
  name: 'updateGroup',
  tag: 'Access',
  summary: 'Rename a group, or replace its members',
  access: 'admin',
  params: idParams,
  body: updateGroupSchema,
  response: groupSchema,
  handle: ({ context, params, body }) => updateGroup(context, params.id, body),
});

export const PUT = alias(PATCH, 'putGroup');

export const DELETE = route({
  name: 'deleteGroup',
  tag: 'Access',
  summary: 'Delete a group and its grants',
  access: 'admin',
  params: idParams,
  handle: ({ context, params }) => deleteGroup(context, params.id),
});
