import type { Queryable } from '@/lib/server/platform/database/database';
import { integer, sql, type Sql } from '@/lib/server/platform/database/sql';
import { MIN_PART_LENGTH, pairKey, wordKey } from '../words/keys';
import type { Term } from './parse-query';
import { expandPart } from '../index/vocabulary';

export const SAMPLE_SIZE = 128;

/** Where this share of documents match, reading the next few hundred is quicker than listing them all. */
const COMMON_SHARE = 0.04;
const MAX_EXPANSIONS = 20_000;
/** Where other keys narrow the search already, more would cost more than they save. */
const MAX_EXTRA_EXPANSIONS = 50;

/** For each blob that may hold a term: the first and the last passage that may. */
export type Postings = Map<number, { first: number; last: number }>;

/** For each term, how many of the newest texts in the scope start with a passage that holds it. Nothing outside the scope counts. */
export async function sampleTerms(db: Queryable, terms: Term[], scope: Sql): Promise<number[]> {
  const rows = await db.query<{ hits: number }>(
    sql`WITH sample AS MATERIALIZED (
      SELECT (SELECT words || '' FROM passages WHERE blob_id = v.blob_id AND ordinal = 0) AS words
      FROM versions v LEFT JOIN documents d ON d.id = v.document_id
      WHERE v.blob_id IS NOT NULL AND ${scope} ORDER BY v.id DESC LIMIT ${integer(SAMPLE_SIZE)})
    SELECT (SELECT count(*) FROM sample WHERE strpos(words, needle) > 0) AS hits
    FROM unnest(${terms.map(({ inText }) => inText)}::text[]) WITH ORDINALITY term (needle, place) ORDER BY place`,
    { adHoc: true },
  );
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
    const { first = ordinal, last = ordinal } = postings.get(blobId) ?? {};
    postings.set(blobId, {
      first: Math.min(first, ordinal),
      last: Math.max(last, ordinal),
    });
  }
  return postings;
}
