import { activitySchema } from '@/lib/contracts/events';
import { idParams, pageOf, pageQuery } from '@/lib/contracts/primitives';
import { listActivity } from '@/lib/server/history/activity/list-activity';
import { route } from '@/lib/server/http/routing/route';

export const GET = route({
  name: 'listActivity',
  tag: 'Versions',
  summary: "List a document's events, newest first",
  access: 'user',
  params: idParams,
  query: pageQuery,
  response: pageOf(activitySchema),
  handle: ({ context, params, query }) => listActivity(context, params.id, query),
});
