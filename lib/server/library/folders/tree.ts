import { LIMITS } from '@/lib/contracts/limits';
import { canSee } from '@/lib/server/policy/access/visibility.sql';
import type { Actor, Services } from '@/lib/server/platform/services/context';
import { takeAdvisoryLock } from '@/lib/server/platform/database/advisory-locks';
import type { Queryable } from '@/lib/server/platform/database/database';
import { raw, sql, type Sql } from '@/lib/server/platform/database/sql';
import { invalid, Problem } from '@/lib/server/platform/problem';

/** A transaction in which no other change to the folder tree or its rules runs, so two moves cannot make a cycle. */
export function changeTree<Result>(
  services: Services,
  work: (tx: Queryable) => Promise<Result>,
): Promise<Result> {
  return services.db.transaction(async (tx) => {
    await takeAdvisoryLock(tx, 'folderTree');
    return work(tx);
  });
}

/** The ids of a folder and of all below it. */
export function subtreeOf(folderId: number): Sql {
  return sql`(SELECT id FROM folders WHERE ${folderId} = ANY (path))`;
}

/** Waits for documents on their way into the subtree, and keeps new ones out until the transaction ends. */
export async function lockSubtree(tx: Queryable, folderId: number): Promise<void> {
  await tx.query(sql`SELECT 1 FROM folders WHERE ${folderId} = ANY (path) ORDER BY id FOR UPDATE`);
}

export function tooDeep(): Problem {
  return invalid(`Folders can be at most ${LIMITS.folderDepth} deep.`);
}

/** Only among folders that the caller sees: a refusal must not give away the name of a hidden one. */
export async function refuseTakenName(
  tx: Queryable,
  actor: Actor,
  folder: { id?: number; parentId: number; name: string },
): Promise<void> {
  const [taken] = await tx.query<{ id: number }>(sql`
    SELECT f.id FROM folders f
    WHERE f.parent_id = ${folder.parentId} AND f.id <> ${folder.id ?? 0} AND f.trashed_at IS NULL
      AND normalize(f.name) = normalize(${folder.name}) AND ${canSee(actor, raw('f.id'))}`);
  if (taken) {
    throw new Problem(
      'already_exists',
      `There is already a folder named "${folder.name}" here. Choose another name.`,
      { folderId: taken.id },
    );
  }
}

/** Whether someone may see the folder `f` who does not see the one above it, and so must be told of it apart. */
export const HAS_OWN_AUDIENCE = raw('(NOT f.inherit OR EXISTS (SELECT FROM grants WHERE folder_id = f.id))');

/** A folder whose effective retention period has changed. */
export interface PeriodChange {
  folderId: number;
  name: string;
  before: number | null;
  after: number | null;
  hasOwnAudience: boolean;
}

/**
 * Passes a folder's new parent, `inherit` or retention period down to everything below it.
 * Call it inside `changeTree`, after the change.
 */
export async function refreshSubtree(tx: Queryable, folderId: number): Promise<PeriodChange[]> {
  await lockSubtree(tx, folderId);
  const derived = raw(`f.id, above.path || f.id,
    CASE WHEN f.inherit THEN above.access_path || f.id ELSE ARRAY[f.id] END,
    greatest(f.retention_days, above.effective_retention_days), f.effective_retention_days`);
  const folders = await tx.query<PeriodChange & { depth: number }>(sql`
    WITH RECURSIVE tree (id, path, access_path, effective_retention_days, days_before) AS (
      SELECT ${derived} FROM folders f JOIN folders above ON above.id = f.parent_id WHERE f.id = ${folderId}
      UNION ALL
      SELECT ${derived} FROM folders f JOIN tree above ON above.id = f.parent_id)
    UPDATE folders f SET path = tree.path, access_path = tree.access_path, effective_retention_days = tree.effective_retention_days
    FROM tree WHERE tree.id = f.id
    RETURNING f.id AS "folderId", f.name, cardinality(f.path) - 1 AS depth, tree.days_before AS before,
      f.effective_retention_days AS after, ${HAS_OWN_AUDIENCE} AS "hasOwnAudience"`);
  if (folders.some(({ depth }) => depth > LIMITS.folderDepth)) throw tooDeep();
  return folders.filter(({ before, after }) => before !== after).sort((a, b) => a.depth - b.depth);
}
