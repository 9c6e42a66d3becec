import type { PeriodChange } from '@/lib/server/documents/retention/apply-periods';
import { idsOf } from '@/lib/server/platform/batches';
import type { Queryable } from '@/lib/server/platform/database/database';
import { raw, sql, type Sql } from '@/lib/server/platform/database/sql';
import { mayWrite } from '@/lib/server/policy/access/visibility.sql';
import { IS_LOCKED } from '@/lib/server/policy/revocation/lapses.sql';

// Locks on whole subtrees, and recursive work on them.

/** Waits for documents on their way into the subtree, and keeps new ones out until the transaction ends. */
export async function lockSubtree(tx: Queryable, folderId: number): Promise<void> {
  await tx.query(sql`SELECT 1 FROM folders WHERE ${folderId} = ANY (path) ORDER BY id FOR UPDATE`);
}

/** Locks and gives the documents in a folder and below it: those in the trash, or the others. */
export async function lockDocumentsBelow(
  tx: Queryable,
  folderId: number,
  { trashed }: { trashed: boolean },
): Promise<number[]> {
  return idsOf(
    await tx.query<{ id: number }>(sql`
    SELECT id FROM documents WHERE folder_id IN (SELECT id FROM folders WHERE ${folderId} = ANY (path)) AND trashed = ${trashed}
    ORDER BY id FOR UPDATE`),
  );
}

/** Whether someone may see the folder `f` who does not see the one above it, and so must be told of it apart. */
const HAS_OWN_AUDIENCE = raw('(NOT f.inherit OR EXISTS (SELECT FROM grants WHERE folder_id = f.id))');

/** Works out again what each folder of a subtree takes from those above it. */
export function deriveSubtree(tx: Queryable, folderId: number) {
  const derived = raw(`f.id, above.path || f.id,
    CASE WHEN f.inherit THEN above.access_path || f.id ELSE ARRAY[f.id] END,
    greatest(f.retention_days, above.effective_retention_days), f.effective_retention_days`);
  return tx.query<PeriodChange & { depth: number }>(sql`
    WITH RECURSIVE tree (id, path, access_path, effective_retention_days, days_before) AS (
      SELECT ${derived} FROM folders f JOIN folders above ON above.id = f.parent_id WHERE f.id = ${folderId}
      UNION ALL
      SELECT ${derived} FROM folders f JOIN tree above ON above.id = f.parent_id)
    UPDATE folders f SET path = tree.path, access_path = tree.access_path, effective_retention_days = tree.effective_retention_days
    FROM tree WHERE tree.id = f.id
    RETURNING f.id AS "folderId", f.name, cardinality(f.path) - 1 AS depth, tree.days_before AS before,
      f.effective_retention_days AS after, ${HAS_OWN_AUDIENCE} AS "hasOwnAudience"`);
}

/** The live folders of a subtree that get an event of their own when it is deleted, the deepest first. */
export function findFoldersToAnnounce(db: Queryable, folderId: number) {
  return db.query<{ id: number; name: string }>(sql`
    SELECT f.id, f.name FROM folders f
    WHERE ${folderId} = ANY (f.path) AND f.trashed_at IS NULL AND (f.id = ${folderId} OR ${HAS_OWN_AUDIENCE})
    ORDER BY cardinality(f.path) DESC, f.id`);
}

export interface CheckOut {
  documentId: number;
  lockOwner: string;
}

const othersCheckOut = (userId: number, which: Sql) => sql`
  SELECT d.id AS "documentId", holder.email AS "lockOwner" FROM documents d JOIN users holder ON holder.id = d.lock_owner_id
  WHERE ${which} AND ${IS_LOCKED} AND holder.id <> ${userId} LIMIT 1`;

/** One of these documents that someone other than the user has checked out. */
export function findOthersCheckOut(db: Queryable, userId: number, documentIds: number[]) {
  return db.query<CheckOut>(othersCheckOut(userId, sql`d.id = ANY (${documentIds}::int[])`));
}

/** The same among the documents that inherit from a folder, where the holder can no longer write. */
export function findStrandedCheckOut(db: Queryable, userId: number, folderId: number) {
  const stranded = sql`d.folder_id IN (SELECT id FROM folders WHERE ${folderId} = ANY (access_path))
    AND NOT ${mayWrite(raw('holder'), raw('d.folder_id'))}`;
  return db.query<CheckOut>(othersCheckOut(userId, stranded));
}
