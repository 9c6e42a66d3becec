import type { FileVersion } from '@/lib/contracts/files';
import type { Page } from '@/lib/contracts/primitives';
import type { Excerpt, SearchHit, SearchQuery } from '@/lib/contracts/search';
import type { Context } from '@/lib/server/platform/services/context';
import { findSeenFolderIds } from '@/lib/server/policy/access/access.sql';
import { detailTexts, indexDetails } from '../index/index-details';
import { fold, spaced } from '../words/words';
import { excerpt, highlight } from './excerpt';
import { findMatches } from './find-matches';
import { parseQuery, type Term } from './parse-query';
import { chosenFilters, findHits } from './scope.sql';

/** So that a change is found at once. A search must still work where nothing can be written. */
async function catchUp({ db, log, nudge }: Context): Promise<void> {
  try {
    if (await indexDetails(db)) nudge('index-details');
  } catch (err) {
    log.warn({ err }, 'changed metadata could not be indexed');
  }
}

const hasMatch = (pieces: Excerpt) => pieces.some(({ match }) => match);

function snippetOf(file: FileVersion, body: string | null, terms: Term[]): Excerpt {
  const fromText = excerpt(
    body ?? '',
    terms.map(({ inText }) => inText),
  );
  if (hasMatch(fromText)) return fromText;

  const needles = terms.map(({ inDetails }) => inDetails);
  for (const detail of detailTexts(file)) {
    const folded = fold(detail);
    if (!terms.some(({ words }) => folded.includes(words[0]!))) continue;
    const fromDetail = excerpt(detail, needles);
    if (hasMatch(fromDetail)) return fromDetail;
  }
  if (!body) return excerpt(file.summary ?? '', []);
  // A phrase that began in the passage before has only its last words here.
  const lastWords = terms.filter(({ words }) => words.length > 1).map(({ words }) => spaced(words.slice(-1)));
  return lastWords.length > 0 ? excerpt(body, lastWords) : fromText;
}

export async function searchFiles(context: Context, query: SearchQuery): Promise<Page<SearchHit>> {
  const parsed = parseQuery(query.q);
  const { wanted, unwanted } = parsed;
  if (wanted.length + unwanted.length + chosenFilters(context.actor, query).length === 0)
    return { items: [], next: null };

  await catchUp(context);
  const scope = {
    principal: context.actor,
    seenFolderIds: await findSeenFolderIds(context.db, context.actor),
    query,
  };
  const { items, next } = await findMatches(context, parsed, scope, query);
  if (items.length === 0) return { items: [], next };

  const rows = await findHits(context.db, scope, items);
  const inName = wanted.map(({ inDetails }) => inDetails);
  const hits = rows.map(({ body, ...file }) => ({
    file,
    name: highlight(file.name ?? '', inName),
    snippet: snippetOf(file, body, wanted),
  }));
  return { items: hits, next };
}
