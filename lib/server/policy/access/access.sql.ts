import { idsOf } from '@/lib/server/platform/batches';
import { one, type Database, type Queryable } from '@/lib/server/platform/database/database';
import { raw, sql } from '@/lib/server/platform/database/sql';
import { LEVEL, type Principal } from './levels';
import type { OpenFolder } from './open-folder';
import type { Powers } from './powers';
import { canSee, isGrantOf, levelIn } from './visibility.sql';

// Questions that the access filter answers.

export function findFolderWithLevel(db: Queryable, principal: Principal, id: number) {
  return db.query<OpenFolder>(sql`
    SELECT f.id, f.parent_id AS "parentId", f.name, f.path, f.access_path AS "accessPath", f.inherit,
      f.retention_days AS "retentionDays", f.effective_retention_days AS "effectiveRetentionDays",
      ${levelIn(principal, raw('f.id'))} AS level
    FROM folders f WHERE f.id = ${id} AND f.trashed_at IS NULL`);
}

/** Keeps the folder from being deleted, moved or given other rules until the transaction ends. */
export async function holdFolder(tx: Queryable, id: number): Promise<void> {
  await tx.query(sql`SELECT 1 FROM folders WHERE id = ${id} FOR KEY SHARE`);
}

export function powersIn(db: Queryable, principal: Principal, folderId: number): Promise<Powers> {
  return one(
    db.query<Powers>(sql`
      SELECT ${levelIn(principal, raw('f.id'))} AS level, ${principal.role === 'admin'} OR EXISTS (
        SELECT FROM grants g WHERE g.folder_id = ANY (f.path) AND g.level = ${LEVEL.manage} AND ${isGrantOf(principal.id)}) AS "setsRetention",
        coalesce(f.effective_retention_days, 0) AS period,
        (SELECT coalesce(max(above.retention_days), 0) FROM folders above
          WHERE above.id = ANY (f.path) AND above.retention_days IS NOT NULL AND ${principal.id} = (
            SELECT actor_id FROM events WHERE folder_id = above.id AND type = 'folder.retention_changed' AND NOT after ? 'inherited'
            ORDER BY at DESC, id DESC LIMIT 1)) AS "ownPeriod"
      FROM folders f WHERE f.id = ${folderId}`),
  );
}

/** The caller's level in a folder and in each below it. */
export function levelsBelow(db: Queryable, principal: Principal, folderId: number) {
  return db.query<{ id: number; trashed: boolean; level: number }>(sql`
    SELECT f.id, f.trashed_at IS NOT NULL AS trashed, ${levelIn(principal, raw('f.id'))} AS level
    FROM folders f WHERE ${folderId} = ANY (f.path)`);
}

export async function hasManageGrant(db: Queryable, userId: number): Promise<boolean> {
  const managed = await db.query(sql`SELECT FROM grants g JOIN folders f ON f.id = g.folder_id
    WHERE g.level = ${LEVEL.manage} AND f.trashed_at IS NULL AND ${isGrantOf(userId)} LIMIT 1`);
  return managed.length > 0;
}

export async function hiddenAmong(
  db: Queryable,
  principal: Principal,
  folderIds: number[],
): Promise<number[]> {
  return idsOf(
    await db.query<{ id: number }>(sql`
    SELECT named.id FROM unnest(${folderIds}::int[]) AS named (id) WHERE NOT ${canSee(principal, raw('named.id'))}`),
  );
}

/**
 * `canSee`, worked out first as a list of folders; null if nothing is hidden. Only with the ids can
 * PostgreSQL tell whether to walk an index or to gather a few small folders.
 */
export async function findSeenFolderIds(db: Database, principal: Principal): Promise<number[] | null> {
  if (principal.role === 'admin') return null;
  const { seen, hidden } = await one(
    db.lookUp<Record<'seen' | 'hidden', number[] | null>>(sql`
      SELECT json_agg(id) FILTER (WHERE is_seen) AS seen, json_agg(id) FILTER (WHERE NOT is_seen) AS hidden
      FROM (SELECT f.id, ${canSee(principal, raw('f.id'))} AS is_seen FROM folders f OFFSET 0) judged`),
  );
  return hidden && (seen ?? []);
}
