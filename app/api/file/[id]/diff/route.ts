import { idParams } from '@/lib/contracts/primitives';
import { diffQuery, diffSchema } from '@/lib/contracts/search';
import { compareVersions } from '@/lib/server/text/comparison/compare-versions';
import { route } from '@/lib/server/http/routing/route';

export const GET = route({
  name: 'compareVersions',
  tag: 'Search',
  summary: 'Compare two versions, word by word',
  access: 'user',
  params: idParams,
  query: diffQuery,
  response: diffSchema,
  handle: ({ context, params, query }) => compareVersions(context, params.id, query.against),
});
