import { feedPageSchema, feedQuery } from '@/lib/contracts/feed';
import { readFeed } from '@/lib/server/history/feed/read-feed';
import { route } from '@/lib/server/http/routing/route';

export const GET = route({
  name: 'listEvents',
  tag: 'Events',
  summary: 'Follow the changes to documents and folders',
  description: 'A reader that passes each `next` as `after` misses no change and sees none twice.',
  access: 'user',
  query: feedQuery,
  response: feedPageSchema,
  handle: ({ context, query }) => readFeed(context, query),
});
