import type { Queryable } from '@/lib/server/platform/database/database';
import { allOf, join, sql, type Sql } from '@/lib/server/platform/database/sql';
import type { Postings } from './look-up';
import type { ParsedQuery, Term } from './parse-query';

/** Candidates are read and ranked this many at a time, the newest first. */
export const WINDOW = 500;

/** The most matches of one term that are worth fetching one by one. */
const MAX_DRIVING_MATCHES = 8000;

/** In the order of the results: every term is in the name, or in the metadata, or some are in the text. */
export const TIERS = ['name', 'details', 'text'] as const;
export type Tier = (typeof TIERS)[number];

export interface Candidate {
  id: number;
  blobId: number | null;
  /** Spaced words. */
  name: string;
  /** For each wanted term. */
  inDetails: boolean[];
}

/** Words hold no character that LIKE treats specially. */
const detailsHold = (term: Term) => sql`s.words LIKE ${`%${term.inDetails}%`}`;

/** The versions that may match the rarest term, if they are few: then no others need be read. */
async function rarestMatches(db: Queryable, lookedUp: { term: Term; blobs: number[] }[]): Promise<Sql[]> {
  for (const { term, blobs } of lookedUp.toSorted((a, b) => a.blobs.length - b.blobs.length)) {
    if (blobs.length > MAX_DRIVING_MATCHES) break;
    const [found] = await db.query<{ ids: number[] }>(
      sql`WITH matching AS MATERIALIZED (SELECT version_id FROM search_details s WHERE ${detailsHold(term)})
        SELECT to_json(ARRAY(SELECT version_id FROM matching LIMIT ${MAX_DRIVING_MATCHES + 1})) AS ids`,
      { adHoc: true },
    );
    if (found!.ids.length > MAX_DRIVING_MATCHES) continue;
    // In subqueries, because the planner would weigh each member of a constant array.
    return [
      sql`v.id = ANY ((SELECT ${found!.ids}::int[] ||
        ARRAY(SELECT id FROM versions WHERE blob_id = ANY ((SELECT ${blobs}::int[])::int[])))::int[])`,
    ];
  }
  return [];
}

/** Holds for every version of the tier that matches, and for few others. */
export async function tierCondition(
  db: Queryable,
  tier: Tier,
  { wanted }: ParsedQuery,
  postings: (Postings | null)[],
): Promise<Sql> {
  const inDetails = allOf(wanted.map(detailsHold));
  // Not LIKE: the planner would take the name and the details for independent, and expect far too few rows.
  const inName = allOf(wanted.map((term) => sql`strpos(s.name, ${term.inDetails}) > 0`));
  if (tier === 'name') return allOf([inDetails, inName]);
  if (tier === 'details') return sql`${inDetails} AND (${inName}) IS NOT TRUE`;

  const lookedUp = wanted.flatMap((term, index) => {
    const found = postings[index];
    return found ? [{ term, blobs: [...found.keys()] }] : [];
  });
  const rarest = await rarestMatches(db, lookedUp);
  const each = rarest.length === lookedUp.length ? [] : lookedUp;
  return allOf([
    sql`v.blob_id IS NOT NULL AND (${inDetails}) IS NOT TRUE`,
    ...rarest,
    ...each.map(
      ({ term, blobs }) => sql`(v.blob_id = ANY (${blobs}::int[]) OR ${detailsHold(term)}) IS TRUE`,
    ),
  ]);
}

/** The next window of versions, from the id `top` down. */
export function findCandidates(
  db: Queryable,
  { wanted, unwanted }: ParsedQuery,
  conditions: Sql[],
  top: number,
): Promise<Candidate[]> {
  const inDetails = join(
    wanted.map((term) => sql`(${detailsHold(term)}) IS TRUE`),
    ', ',
  );
  const without = unwanted.map((term) => sql`(${detailsHold(term)}) IS NOT TRUE`);
  return db.query<Candidate>(
    sql`SELECT v.id, v.blob_id AS "blobId", coalesce(s.name, '') AS name, to_json(ARRAY[${inDetails}]::bool[]) AS "inDetails"
      FROM versions v LEFT JOIN search_details s ON s.version_id = v.id LEFT JOIN documents d ON d.id = v.document_id
      WHERE v.id <= ${top} AND ${allOf([...conditions, ...without])} ORDER BY v.id DESC LIMIT ${WINDOW}`,
    { adHoc: true },
  );
}
