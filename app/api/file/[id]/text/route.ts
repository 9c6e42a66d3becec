import { idParams } from '@/lib/contracts/primitives';
import { textQuery } from '@/lib/contracts/search';
import { Reply } from '@/lib/server/http/messages/reply';
import { route } from '@/lib/server/http/routing/route';
import { getText } from '@/lib/server/text/previews/get-text';

export const GET = route({
  name: 'getText',
  tag: 'Search',
  summary: 'Get the text that was read from a version',
  description: '409 `not_ready` while it is being read, and 404 `no_content` if it has none.',
  access: 'user',
  params: idParams,
  query: textQuery,
  produces: 'text/plain',
  handle: async ({ context, params, query }) =>
    new Reply(
      200,
      { 'content-type': 'text/plain; charset=utf-8' },
      await getText(context, params.id, query.limit),
    ),
});
