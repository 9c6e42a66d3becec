import { directorySchema } from '@/lib/contracts/groups';
import { getDirectory } from '@/lib/server/accounts/groups/people';
import { route } from '@/lib/server/http/routing/route';

export const GET = route({
  name: 'getDirectory',
  tag: 'Access',
  summary: 'List the people and groups that can be given access',
  description: 'For admins, and for anyone who manages a folder.',
  access: 'user',
  response: directorySchema,
  handle: ({ context }) => getDirectory(context),
});
