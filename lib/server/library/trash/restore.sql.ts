import { idsOf } from '@/lib/server/platform/batches';
import type { Queryable } from '@/lib/server/platform/database/database';
import { raw, sql } from '@/lib/server/platform/database/sql';
import { LEVEL, type Principal } from '@/lib/server/policy/access/levels';
import { canSee, levelIn } from '@/lib/server/policy/access/visibility.sql';
import { isFolderSeenInTrash } from './trash-rights.sql';

/** A folder, and those of the same deletion below it that the user could restore one after the other. */
export async function findRestorableFolders(
  db: Queryable,
  actor: Principal,
  id: number,
  deletion: number | null,
): Promise<number[]> {
  return idsOf(
    await db.query<{ id: number }>(sql`
    WITH RECURSIVE restorable (id) AS (
      SELECT ${id}::int
      UNION ALL
      SELECT f.id FROM folders f JOIN restorable above ON above.id = f.parent_id
      WHERE f.trashed_with_folder_id = ${deletion} AND ${levelIn(actor, raw('f.id'))} >= ${LEVEL.write}
        AND ${isFolderSeenInTrash(actor, raw('f'))})
    SELECT id FROM restorable`),
  );
}

/** The restored folders whose name another has taken, as far as the user sees, with all the names beside each. */
export function findNameClashes(db: Queryable, actor: Principal, restoredIds: number[]) {
  return db.query<{ id: number; name: string; taken: string[] }>(sql`
    SELECT f.id, f.name, array_agg(normalize(other.name)) AS taken
    FROM folders f JOIN folders other ON other.parent_id = f.parent_id AND other.trashed_at IS NULL
    WHERE f.id = ANY (${restoredIds}::int[]) AND other.id <> ALL (${restoredIds}::int[])
      AND ${canSee(actor, raw('f.id'))} AND ${canSee(actor, raw('other.id'))}
    GROUP BY f.id HAVING bool_or(normalize(other.name) = normalize(f.name))`);
}

/** What went along with a folder that is back now stands in the trash by itself. Each row gets a value of its own. */
export async function regroupLeftBehind(tx: Queryable, restoredIds: number[]): Promise<void> {
  await tx.query(sql`UPDATE folders f SET trashed_with_folder_id =
      (SELECT top.id FROM folders top WHERE top.id = ANY (f.path) AND top.trashed_at IS NOT NULL ORDER BY cardinality(top.path) LIMIT 1)
    WHERE f.trashed_with_folder_id = ANY (${restoredIds}::int[])`);
  await tx.query(sql`UPDATE documents d SET trashed_with_folder_id = (SELECT trashed_with_folder_id FROM folders WHERE id = d.folder_id)
    WHERE d.trashed AND d.trashed_with_folder_id = ANY (${restoredIds}::int[])`);
}
