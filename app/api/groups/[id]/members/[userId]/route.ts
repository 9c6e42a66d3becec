import { groupSchema, memberParams } from '@/lib/contracts/groups';
import { setMembership } from '@/lib/server/accounts/groups/groups';
import { route } from '@/lib/server/http/routing/route';

export const PUT = route({
  name: 'addGroupMember',
  tag: 'Access',
  summary: 'Add a user to a group',
  access: 'admin',
  params: memberParams,
  response: groupSchema,
  handle: ({ context, params }) => setMembership(context, params.id, params.userId, true),
});

export const DELETE = route({
  name: 'removeGroupMember',
  tag: 'Access',
  summary: 'Take a user out of a group',
  access: 'admin',
  params: memberParams,
  response: groupSchema,
  handle: ({ context, params }) => setMembership(context, params.id, params.userId, false),
});
