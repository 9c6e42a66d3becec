import { idsOf } from '@/lib/server/platform/batches';
import { one, type Queryable } from '@/lib/server/platform/database/database';
import { raw, sql, type Sql } from '@/lib/server/platform/database/sql';
import type { Principal } from '@/lib/server/policy/access/levels';
import { canSee } from '@/lib/server/policy/access/visibility.sql';

/** `canSee`, widened to folders that the user could see when they were purged. */
export function seesOrSaw(principal: Principal, folderId: Sql): Sql {
  if (principal.role === 'admin') return raw('TRUE');
  return sql`(${canSee(principal, folderId)}
    OR ${folderId} IN (SELECT id FROM purged_folders WHERE NOT restricted OR ${principal.id} = ANY (reader_ids)))`;
}

/** Which folders a user sees, in few bytes: a digest of those up to the newest one. */
export type Sight = [newestFolderId: number, digest: string];

/** New folders make a new sight but are no change of access, so `changed` looks only as far as `earlier` did. */
export async function readSight(
  tx: Queryable,
  principal: Principal,
  earlier: Sight | undefined,
): Promise<{ sight: Sight; changed: boolean }> {
  const hidden = sql`NOT ${seesOrSaw(principal, raw('f.id'))}`;
  const digest = (which: Sql) =>
    sql`left(md5(coalesce(string_agg(f.id::text, ',' ORDER BY f.id) FILTER (WHERE ${which}), '')), 12)`;
  const { newest, now, then } = await one(
    tx.query<{ newest: number; now: string; then: string }>(sql`
    SELECT max(f.id) AS newest, ${digest(hidden)} AS now, ${digest(sql`${hidden} AND f.id <= ${earlier?.[0] ?? 0}`)} AS then
    FROM (SELECT id FROM folders UNION ALL SELECT id FROM purged_folders) f`),
  );
  return { sight: [newest, now], changed: earlier !== undefined && earlier[1] !== then };
}

export async function neverSeenAmong(
  db: Queryable,
  principal: Principal,
  folderIds: number[],
): Promise<number[]> {
  return idsOf(
    await db.query<{ id: number }>(sql`
    SELECT named.id FROM unnest(${folderIds}::int[]) AS named (id) WHERE NOT ${seesOrSaw(principal, raw('named.id'))}`),
  );
}
