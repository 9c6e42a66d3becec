import { one, type Queryable } from '@/lib/server/platform/database/database';
import { allOf, join, sql, type Sql } from '@/lib/server/platform/database/sql';
import type { ParsedQuery, Term } from './parse-query';
import { inScope, type Scope } from './scope.sql';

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

/** What narrows a tier to few more versions than match. */
export interface Narrowing {
  tier: Tier;
  /** The terms that were looked up, each with the blobs that may hold it. */
  lookedUp: { term: Term; blobs: number[] }[];
  /** All that may match the rarest term, if that is little: then nothing else need be read. */
  rarest: { versionIds: number[]; blobs: number[] } | null;
}

export async function findRarestMatches(
  db: Queryable,
  lookedUp: Narrowing['lookedUp'],
): Promise<Narrowing['rarest']> {
  for (const { term, blobs } of lookedUp.toSorted((a, b) => a.blobs.length - b.blobs.length)) {
    if (blobs.length > MAX_DRIVING_MATCHES) break;
    const { ids } = await one(
      db.query<{ ids: number[] }>(
        sql`WITH matching AS MATERIALIZED (SELECT version_id FROM search_details s WHERE ${detailsHold(term)})
        SELECT to_json(ARRAY(SELECT version_id FROM matching LIMIT ${MAX_DRIVING_MATCHES + 1})) AS ids`,
        { adHoc: true },
      ),
    );
    if (ids.length <= MAX_DRIVING_MATCHES) return { versionIds: ids, blobs };
  }
  return null;
}

/** Holds for every version of the tier that matches, and for few others. */
function inTier({ wanted }: ParsedQuery, { tier, lookedUp, rarest }: Narrowing): Sql {
  const inDetails = allOf(wanted.map(detailsHold));
  // Not LIKE: the planner would take the name and the details for independent, and expect far too few rows.
  const inName = allOf(wanted.map((term) => sql`strpos(s.name, ${term.inDetails}) > 0`));
  if (tier === 'name') return allOf([inDetails, inName]);
  if (tier === 'details') return sql`${inDetails} AND (${inName}) IS NOT TRUE`;

  const conditions = [sql`v.blob_id IS NOT NULL AND (${inDetails}) IS NOT TRUE`];
  // In subqueries, because the planner would weigh each member of a constant array.
  if (rarest) {
    conditions.push(sql`v.id = ANY ((SELECT ${rarest.versionIds}::int[] ||
      ARRAY(SELECT id FROM versions WHERE blob_id = ANY ((SELECT ${rarest.blobs}::int[])::int[])))::int[])`);
  }
  if (!rarest || lookedUp.length > 1) {
    for (const { term, blobs } of lookedUp)
      conditions.push(sql`(v.blob_id = ANY (${blobs}::int[]) OR ${detailsHold(term)}) IS TRUE`);
  }
  return allOf(conditions);
}

/** The next window of versions, from the id `top` down. */
export function findCandidates(
  db: Queryable,
  query: ParsedQuery,
  scope: Scope,
  narrowing: Narrowing,
  top: number,
): Promise<Candidate[]> {
  const { wanted, unwanted } = query;
  const inDetails = join(
    wanted.map((term) => sql`(${detailsHold(term)}) IS TRUE`),
    ', ',
  );
  const without = unwanted.map((term) => sql`(${detailsHold(term)}) IS NOT TRUE`);
  return db.query<Candidate>(
    sql`SELECT v.id, v.blob_id AS "blobId", coalesce(s.name, '') AS name, to_json(ARRAY[${inDetails}]::bool[]) AS "inDetails"
      FROM versions v LEFT JOIN search_details s ON s.version_id = v.id LEFT JOIN documents d ON d.id = v.document_id
      WHERE v.id <= ${top} AND ${allOf([inScope(scope), inTier(query, narrowing), ...without])} ORDER BY v.id DESC LIMIT ${WINDOW}`,
    { adHoc: true },
  );
}
