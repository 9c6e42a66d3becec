import type { Queryable } from '@/lib/server/platform/database/database';
import { integer, sql } from '@/lib/server/platform/database/sql';
import { spaced } from '../words/words';
import type { Term } from './parse-query';
import { inScope, type Scope } from './scope.sql';

export const SAMPLE_SIZE = 128;
const MAX_PASSAGES = 4;

/** For each term, how many of the newest texts in the scope start with a passage that holds it. Nothing outside the scope counts. */
export async function sampleTerms(db: Queryable, terms: Term[], scope: Scope): Promise<number[]> {
  const rows = await db.query<{ hits: number }>(
    sql`WITH sample AS MATERIALIZED (
      SELECT (SELECT words || '' FROM passages WHERE blob_id = v.blob_id AND ordinal = 0) AS words
      FROM versions v LEFT JOIN documents d ON d.id = v.document_id
      WHERE v.blob_id IS NOT NULL AND ${inScope(scope)} ORDER BY v.id DESC LIMIT ${integer(SAMPLE_SIZE)})
    SELECT (SELECT count(*) FROM sample WHERE strpos(words, needle) > 0) AS hits
    FROM unnest(${terms.map(({ inText }) => inText)}::text[]) WITH ORDINALITY term (needle, place) ORDER BY place`,
    { adHoc: true },
  );
  return rows.map(({ hits }) => hits);
}

/** The passages with all of some keys and any of others: for each, its blob's id and its ordinal, in four bytes each. */
export async function findPlaces(db: Queryable, required: number[], anyOf: number[]): Promise<Buffer> {
  const [found] = await db.query<{ places: Buffer | null }>(sql`
    SELECT string_agg(int4send(p.blob_id) || int4send(p.ordinal), '') AS places
    FROM passages_with(${required}::int[], ${anyOf}::int[]) p`);
  return found?.places ?? Buffer.alloc(0);
}

export interface PassageMatch {
  blobId: number;
  ordinal: number;
  length: number;
  times: number;
  timesWhole: number;
}

/** The first few passages of each blob that hold a term, between the given ordinals. */
export function matchPassages(db: Queryable, term: Term, blobs: number[], firsts: number[], lasts: number[]) {
  const times = (needle: string) =>
    sql`(octet_length(words) - octet_length(replace(words, ${needle}, ''))) / ${Buffer.byteLength(needle)}`;
  // The concatenation fetches the words once, for all that follows.
  return db.query<PassageMatch>(sql`
    SELECT b.id AS "blobId", ordinal, octet_length(words) AS length,
      ${times(term.inText)} AS times, ${times(spaced(term.words))} AS "timesWhole"
    FROM unnest(${blobs}::int[], ${firsts}::int[], ${lasts}::int[]) b (id, low, high),
      LATERAL (SELECT * FROM (
          SELECT ordinal, words || '' AS words FROM passages
          WHERE blob_id = b.id AND ordinal BETWEEN low AND high ORDER BY ordinal OFFSET 0) p
        WHERE strpos(words, ${term.inText}) > 0 LIMIT ${MAX_PASSAGES}) p`);
}
