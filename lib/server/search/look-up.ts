import type { Queryable } from '../database/database';
import { sql } from '../database/sql';
import { MIN_PART_LENGTH, pairKey, wordKey } from './keys';
import type { Term } from './parse-query';
import { expandPart } from './vocabulary';

export const SAMPLE_SIZE = 128;

/** Where this share of documents match, reading the next few hundred is quicker than listing them all. */
const COMMON_SHARE = 0.04;
const MAX_EXPANSIONS = 20_000;
/** Where other keys narrow the search already, more would cost more than they save. */
const MAX_EXTRA_EXPANSIONS = 50;

/** For each blob that may hold a term: the first and the last passage that may, and how many. */
export type Postings = Map<number, { first: number; last: number; count: number }>;

/** For each term, how many of an even sample of passages hold it, counting a blob once. */
export async function sampleTerms(db: Queryable, terms: Term[]): Promise<number[]> {
  const rows = await db.query<{ hits: number }>(sql`
    WITH sample AS MATERIALIZED (
      SELECT p.blob_id, p.words || '' AS words
      FROM (SELECT min(id)::bigint AS low, max(id)::bigint AS high FROM passages) ids,
        generate_series(0, ${SAMPLE_SIZE - 1}) step,
        LATERAL (SELECT blob_id, words FROM passages
          WHERE id >= (low + (high - low + 1) * step / ${SAMPLE_SIZE})::int ORDER BY id LIMIT 1) p)
    SELECT (SELECT count(DISTINCT blob_id) FROM sample WHERE strpos(words, needle) > 0) AS hits
    FROM unnest(${terms.map(({ inText }) => inText)}::text[]) WITH ORDINALITY term (needle, place) ORDER BY place`);
  return rows.map(({ hits }) => hits);
}

/** Whether each term is worth a look-up. The commonest are not, while documents with all of them are common too. */
export function chooseLookUps(sampleHits: number[]): boolean[] {
  const chosen = sampleHits.map(() => true);
  let share = 1;
  for (const [index, hits] of [...sampleHits.entries()].sort(([, a], [, b]) => b - a)) {
    share *= hits / SAMPLE_SIZE;
    chosen[index] = share < COMMON_SHARE;
  }
  return chosen;
}

/** The keys that every match has, and a LIKE pattern for its longest open word. */
export function keysOfTerm({ words, openStart, openEnd }: Term): { required: number[]; pattern?: string } {
  const required: number[] = [];
  let pattern: string | undefined;
  for (const [index, word] of words.entries()) {
    const start = openStart && index === 0 ? '%' : '';
    const end = openEnd && index === words.length - 1 ? '%' : '';
    if (end && word.length < MIN_PART_LENGTH) continue;
    if (index > 0) required.push(pairKey(words[index - 1]!, word));
    if (!start && !end) required.push(wordKey(word));
    else if (word.length >= (pattern?.length ?? 0)) pattern = start + word + end;
  }
  return { required, pattern };
}

/** Null where the index cannot narrow the search. */
export async function lookUp(db: Queryable, term: Term): Promise<Postings | null> {
  const { required, pattern } = keysOfTerm(term);
  const limit = required.length > 0 ? MAX_EXTRA_EXPANSIONS : MAX_EXPANSIONS;
  const expansions = pattern ? await expandPart(db, pattern, limit) : null;
  if (!expansions && required.length === 0) return null;
  const anyOf = expansions ?? required.slice(0, 1);
  const [found] = await db.query<{ places: Buffer | null }>(sql`
    SELECT string_agg(int4send(p.blob_id) || int4send(p.ordinal), '') AS places
    FROM passages_with(${required}::int[], ${anyOf}::int[]) p`);

  const postings: Postings = new Map();
  const places = found?.places ?? Buffer.alloc(0);
  for (let at = 0; at < places.length; at += 8) {
    const [blobId, ordinal] = [places.readInt32BE(at), places.readInt32BE(at + 4)];
    const { first = ordinal, last = ordinal, count = 0 } = postings.get(blobId) ?? {};
    postings.set(blobId, {
      first: Math.min(first, ordinal),
      last: Math.max(last, ordinal),
      count: count + 1,
    });
  }
  return postings;
}
