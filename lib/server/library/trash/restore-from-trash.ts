import type { FileVersion } from '@/lib/contracts/files';
import type { Folder } from '@/lib/contracts/folders';
import { LEVEL, levelIn } from '@/lib/server/policy/access/visibility.sql';
import type { Context } from '@/lib/server/platform/services/context';
import type { Queryable } from '@/lib/server/platform/database/database';
import { raw, sql, type Sql } from '@/lib/server/platform/database/sql';
import { recordDocumentEvents, recordEvents } from '@/lib/server/policy/events/record-event';
import type { Target } from '@/lib/server/documents/chain/expectations';
import { readHead } from '@/lib/server/documents/chain/get-file';
import { readFolder } from '../folders/get-folder';
import { changeTree } from '../folders/tree';
import { endShares } from '@/lib/server/policy/revocation/end-shares';
import { openTrashed, openTrashedDocument } from './open-trashed';
import { renameClashes } from './rename-clashes';
import { isSeenInTrash } from './seen-in-trash';

const UNTRASHED = raw(
  'trashed_at = NULL, trashed_by_id = NULL, trashed_with_folder_id = NULL, purged_by_id = NULL',
);

async function restoreDocuments(tx: Queryable, context: Context, which: Sql): Promise<void> {
  // Links stopped working at the deletion, and must not come back to life unnoticed.
  await endShares(tx, context, which, 'The document was deleted.');
  await recordDocumentEvents(tx, context, 'document.restored', which);
  await tx.query(sql`UPDATE documents d SET trashed = false, ${UNTRASHED} WHERE ${which}`);
}

async function restoreFolders(tx: Queryable, context: Context, which: Sql): Promise<void> {
  const restored = await tx.query<{ folderId: number; subject: string }>(sql`
    UPDATE folders f SET ${UNTRASHED} WHERE f.trashed_at IS NOT NULL AND ${which} RETURNING f.id AS "folderId", f.name AS subject`);
  if (restored.length === 0) return;
  await recordEvents(
    tx,
    restored.map((folder) => ({ source: context, event: { type: 'folder.restored', ...folder } })),
  );

  await renameClashes(
    tx,
    context,
    restored.map(({ folderId }) => folderId),
  );

  // What went along with a folder that is back now stands in the trash by itself.
  const ids = sql`${restored.map(({ folderId }) => folderId)}::int[]`;
  await tx.query(sql`UPDATE folders f SET trashed_with_folder_id =
      (SELECT top.id FROM folders top WHERE top.id = ANY (f.path) AND top.trashed_at IS NOT NULL ORDER BY cardinality(top.path) LIMIT 1)
    WHERE f.trashed_with_folder_id = ANY (${ids})`);
  await tx.query(sql`UPDATE documents d SET trashed_with_folder_id = (SELECT trashed_with_folder_id FROM folders WHERE id = d.folder_id)
    WHERE d.trashed AND d.trashed_with_folder_id = ANY (${ids})`);
}

/** Anywhere but in its own folder, a document would be open to other people. So deleted folders above it come back too. */
const onTheWayTo = (folderId: number) =>
  sql`f.id IN (SELECT unnest(path) FROM folders WHERE id = ${folderId})`;

export function restoreDocument(context: Context, target: Target): Promise<FileVersion> {
  return changeTree(context, async (tx) => {
    const { folderId } = await openTrashedDocument(tx, context.actor, target);
    await restoreDocuments(tx, context, sql`d.id = ${target.id}`);
    await restoreFolders(tx, context, onTheWayTo(folderId));
    return readHead(tx, target.id);
  });
}

/**
 * Brings back what went to the trash with the folder. What was deleted from it earlier stays there, and so
 * does each folder that the caller could not restore by itself, with all below it.
 */
export function restoreFolder(context: Context, id: number): Promise<Folder> {
  const { actor } = context;
  return changeTree(context, async (tx) => {
    const { trashedWithFolderId: deletion } = await openTrashed(tx, actor, 'folder', id);
    const folders = await tx.query<{ id: number }>(sql`
      WITH RECURSIVE restorable (id) AS (
        SELECT ${id}::int
        UNION ALL
        SELECT f.id FROM folders f JOIN restorable above ON above.id = f.parent_id
        WHERE f.trashed_with_folder_id = ${deletion} AND ${levelIn(actor, raw('f.id'))} >= ${LEVEL.write}
          AND ${isSeenInTrash(actor, raw('f'), raw('f.id'))})
      SELECT id FROM restorable`);
    const ids = sql`${folders.map((folder) => folder.id)}::int[]`;
    await restoreDocuments(
      tx,
      context,
      sql`d.trashed AND d.trashed_with_folder_id = ${deletion} AND d.folder_id = ANY (${ids})`,
    );
    await restoreFolders(tx, context, sql`(${onTheWayTo(id)} OR f.id = ANY (${ids}))`);
    return readFolder(tx, actor, id);
  });
}
