import { eventTypesNamed, type AuditEntry, type AuditFilter } from '@/lib/contracts/audit';
import type { Queryable } from '@/lib/server/platform/database/database';
import { allOf, join, raw, sql, type Sql } from '@/lib/server/platform/database/sql';
import { EVENT_COLUMNS } from '@/lib/server/policy/events/events.sql';

const COLUMN_OF = {
  actor: 'actor_email',
  documentId: 'document_id',
  folderId: 'folder_id',
  tokenId: 'token_id',
  shareId: 'share_id',
  address: 'address',
} as const;

type Position = [at: string, id: number];

function conditionsOf(filter: AuditFilter, before: Position | undefined): Sql[] {
  const conditions = (Object.keys(COLUMN_OF) as (keyof typeof COLUMN_OF)[])
    .filter((field) => filter[field] !== undefined)
    .map((field) => sql`e.${raw(COLUMN_OF[field])} = ${filter[field]}`);
  if (filter.from) conditions.push(sql`e.at >= ${filter.from.toISOString()}`);
  if (filter.to) conditions.push(sql`e.at <= ${filter.to.toISOString()}`);
  if (before) {
    const [at, id] = before;
    conditions.push(sql`e.at <= ${at} AND (e.at < ${at} OR e.id < ${id})`);
  }
  return conditions;
}

/** Each filter has an index, and `before` is a place in it, so a deep page costs what the first does. */
export function findAuditEntries(
  db: Queryable,
  filter: AuditFilter,
  before: Position | undefined,
  limit: number,
) {
  const newest = sql`ORDER BY e.at DESC, e.id DESC LIMIT ${limit}`;
  const conditions = conditionsOf(filter, before);
  // A branch for each type, because an index gives the order within one type only.
  const types = [...new Set(filter.type?.flatMap(eventTypesNamed))];
  const branches = (types.length > 0 ? types.map((type) => sql`e.type = ${type}`) : [raw('TRUE')]).map(
    (ofType) => sql`(SELECT * FROM events e WHERE ${allOf([ofType, ...conditions])} ${newest})`,
  );
  return db.query<AuditEntry>(
    sql`SELECT ${EVENT_COLUMNS}, e.address, e.token_id AS "tokenId",
        (SELECT name FROM tokens WHERE id = e.token_id) AS "tokenName", e.share_id AS "shareId"
      FROM (${join(branches, ' UNION ALL ')}) e ${newest}`,
    { adHoc: true },
  );
}
