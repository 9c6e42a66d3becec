import { canSee, LEVEL, levelIn, type Principal } from '@/lib/server/policy/access/visibility.sql';
import type { Queryable } from '@/lib/server/platform/database/database';
import { raw, sql, type Sql } from '@/lib/server/platform/database/sql';

/** `canSee` for a trashed `row` of `documents` or `folders`: what was purged but not destroyed is for managers alone. */
export function isSeenInTrash(principal: Principal, row: Sql, folderId: Sql): Sql {
  return sql`(${canSee(principal, folderId)} AND
    (${row}.purged_by_id IS NULL OR ${levelIn({ ...principal, readOnly: false }, folderId)} = ${LEVEL.manage}))`;
}

/**
 * For each trashed folder that the user sees, the folder that stands for it in their trash: the highest that
 * was deleted with it and has nothing hidden in between.
 */
export async function findTrashEntries(db: Queryable, principal: Principal): Promise<Map<number, number>> {
  const folders = await db.query<{ id: number; parentId: number; deletion: number }>(sql`
    SELECT f.id, f.parent_id AS "parentId", f.trashed_with_folder_id AS deletion FROM folders f
    WHERE f.trashed_at IS NOT NULL AND ${isSeenInTrash(principal, raw('f'), raw('f.id'))} ORDER BY cardinality(f.path)`);
  const entries = new Map<number, number>();
  for (const { id, parentId, deletion } of folders)
    entries.set(id, deletion === id ? id : (entries.get(parentId) ?? id));
  return entries;
}
