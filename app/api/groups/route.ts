import { createGroupSchema, groupSchema } from '@/lib/contracts/groups';
import { listOf } from '@/lib/contracts/primitives';
import { createGroup, listGroups } from '@/lib/server/accounts/groups/groups';
import { route } from '@/lib/server/http/routing/route';

export const GET = route({
  name: 'listGroups',
  tag: 'Access',
  summary: 'List groups',
  access: 'admin',
  response: listOf(groupSchema),
  handle: ({ context }) => listGroups(context),
});

export const POST = route({
  name: 'createGroup',
  tag: 'Access',
  summary: 'Create a group',
  access: 'admin',
  body: createGroupSchema,
  response: groupSchema,
  status: 201,
  handle: ({ context, body }) => createGroup(context, body),
});
