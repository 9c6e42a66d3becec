import { z } from 'zod';
import { eventTypesNamed, type AuditEntry, type AuditFilter, type AuditQuery } from '@/lib/contracts/audit';
import { timestamp, type Page } from '@/lib/contracts/primitives';
import { requireAdmin } from '@/lib/server/policy/access/roles';
import type { Context } from '@/lib/server/platform/services/context';
import { decodeCursor, toPage } from '@/lib/server/platform/database/paging';
import { allOf, join, raw, sql, type Sql } from '@/lib/server/platform/database/sql';
import { EVENT_COLUMNS } from '@/lib/server/policy/events/event-columns';

const COLUMN_OF = {
  actor: 'actor_email',
  documentId: 'document_id',
  folderId: 'folder_id',
  tokenId: 'token_id',
  shareId: 'share_id',
  address: 'address',
} as const;

const position = z.tuple([timestamp.refine((time) => !time.startsWith('0000')), z.int()]);

function conditionsOf(filter: AuditFilter, cursor: string | undefined): Sql[] {
  const conditions = (Object.keys(COLUMN_OF) as (keyof typeof COLUMN_OF)[])
    .filter((field) => filter[field] !== undefined)
    .map((field) => sql`e.${raw(COLUMN_OF[field])} = ${filter[field]}`);
  if (filter.from) conditions.push(sql`e.at >= ${filter.from.toISOString()}`);
  if (filter.to) conditions.push(sql`e.at <= ${filter.to.toISOString()}`);
  if (cursor) {
    const [at, id] = decodeCursor(cursor, position);
    conditions.push(sql`e.at <= ${at} AND (e.at < ${at} OR e.id < ${id})`);
  }
  return conditions;
}

/** Newest first. Each filter has an index, and the cursor is a place in it, so a deep page costs what the first does. */
export async function listAudit(
  context: Context,
  { limit, cursor, ...filter }: AuditQuery,
): Promise<Page<AuditEntry>> {
  requireAdmin(context.actor);
  const newest = sql`ORDER BY e.at DESC, e.id DESC LIMIT ${limit + 1}`;
  const conditions = conditionsOf(filter, cursor);
  // A branch for each type, because an index gives the order within one type only.
  const types = [...new Set(filter.type?.flatMap(eventTypesNamed))];
  const branches = (types.length > 0 ? types.map((type) => sql`e.type = ${type}`) : [raw('TRUE')]).map(
    (ofType) => sql`(SELECT * FROM events e WHERE ${allOf([ofType, ...conditions])} ${newest})`,
  );
  const rows = await context.db.query<AuditEntry>(
    sql`SELECT ${EVENT_COLUMNS}, e.address, e.token_id AS "tokenId",
        (SELECT name FROM tokens WHERE id = e.token_id) AS "tokenName", e.share_id AS "shareId"
      FROM (${join(branches, ' UNION ALL ')}) e ${newest}`,
    { adHoc: true },
  );
  return toPage(rows, limit, (last) => [last.at, last.id]);
}
