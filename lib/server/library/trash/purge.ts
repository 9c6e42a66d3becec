import type { Context } from '@/lib/server/platform/services/context';
import type { Queryable } from '@/lib/server/platform/database/database';
import { raw, sql, type Sql } from '@/lib/server/platform/database/sql';
import { recordDocumentEvents, recordEvents, type EventSource } from '@/lib/server/policy/events/record-event';
import type { Target } from '@/lib/server/documents/chain/expectations';
import { refuseIfRetained } from '@/lib/server/documents/chain/retention';
import { refuseIfAnyFolder } from '../folders/refusals';
import { changeTree, subtreeOf } from '../folders/tree';
import { openTrashed, openTrashedDocument } from './open-trashed';
import { holdsWhatOthersMustPurge, mayDestroy, requirePurgeRight } from './purge-right';
import { isSeenInTrash } from './seen-in-trash';

const KEPT = { keptForManagers: true };

async function lockUnlessRetained(tx: Queryable, trashed: Sql): Promise<void> {
  await tx.query(
    sql`SELECT count(*) FROM (SELECT FROM documents d WHERE ${trashed} ORDER BY d.id FOR UPDATE) held`,
  );
  await refuseIfRetained(tx, trashed);
}

/** Destroys the matching documents `d` in the trash, or none if one is retained. Their bytes go with the next collection. */
export async function destroyDocuments(tx: Queryable, source: EventSource, which: Sql): Promise<void> {
  const trashed = sql`d.trashed AND ${which}`;
  await lockUnlessRetained(tx, trashed);
  await recordDocumentEvents(tx, source, 'document.purged', trashed);
  await tx.query(sql`DELETE FROM documents d WHERE ${trashed}`);
}

/** Destroys a folder in the trash with all that is in it. Call it inside `changeTree`. */
export async function destroyFolder(tx: Queryable, source: EventSource, id: number): Promise<void> {
  await destroyDocuments(tx, source, sql`d.folder_id IN ${subtreeOf(id)}`);
  const purged = await tx.query<{ folderId: number; subject: string }>(
    sql`DELETE FROM folders WHERE ${id} = ANY (path) AND trashed_at IS NOT NULL RETURNING id AS "folderId", name AS subject`,
  );
  await recordEvents(
    tx,
    purged.map((folder) => ({ source, event: { type: 'folder.purged', ...folder } })),
  );
}

/** Destroys what the caller may destroy. The rest leaves everyone's view but the managers', until its time in the trash is over. */
async function purgeDocuments(tx: Queryable, context: Context, which: Sql): Promise<void> {
  const { actor } = context;
  const seen = sql`d.trashed AND ${which} AND ${isSeenInTrash(actor, raw('d'), raw('d.folder_id'))}`;
  await lockUnlessRetained(tx, seen);
  await destroyDocuments(tx, context, sql`${seen} AND ${mayDestroy(actor)}`);
  await recordDocumentEvents(tx, context, 'document.purged', seen, KEPT);
  await tx.query(sql`UPDATE documents d SET purged_by_id = ${actor.id} WHERE ${seen}`);
}

/** The folders stay around the documents that are kept, as a deletion of their own that no writer can restore. */
async function keepForManagers(
  tx: Queryable,
  context: Context,
  id: number,
  deletion: number | null,
): Promise<void> {
  const wentAlong = sql`trashed_with_folder_id = ${deletion}`;
  await tx.query(
    sql`UPDATE documents SET trashed_with_folder_id = ${id} WHERE ${wentAlong} AND folder_id IN ${subtreeOf(id)}`,
  );
  await tx.query(
    sql`UPDATE folders SET trashed_with_folder_id = ${id} WHERE ${wentAlong} AND ${id} = ANY (path)`,
  );
  const purged = await tx.query<{ folderId: number; subject: string }>(sql`
    UPDATE folders SET purged_by_id = ${context.actor.id} WHERE ${id} = ANY (path) AND purged_by_id IS NULL
    RETURNING id AS "folderId", name AS subject`);
  await recordEvents(
    tx,
    purged.map((folder) => ({ source: context, event: { type: 'folder.purged', ...folder, after: KEPT } })),
  );
}

export async function purgeDocument(context: Context, target: Target): Promise<void> {
  await context.db.transaction(async (tx) => {
    requirePurgeRight(context.actor, await openTrashedDocument(tx, context.actor, target));
    await purgeDocuments(tx, context, sql`d.id = ${target.id}`);
    // If it was kept, it must not come back with the folder that it was deleted with.
    await tx.query(sql`UPDATE documents SET trashed_with_folder_id = NULL WHERE id = ${target.id}`);
  });
  context.nudge('collect');
}

export async function purgeFolder(context: Context, id: number): Promise<void> {
  const { actor } = context;
  await changeTree(context, async (tx) => {
    const trashed = await openTrashed(tx, actor, 'folder', id);
    requirePurgeRight(actor, trashed);
    await refuseIfAnyFolder(tx, holdsWhatOthersMustPurge(actor, id));
    const inside = sql`d.folder_id IN ${subtreeOf(id)}`;
    await purgeDocuments(tx, context, inside);
    const kept = await tx.query(sql`SELECT FROM documents d WHERE ${inside} LIMIT 1`);
    if (kept.length === 0) await destroyFolder(tx, context, id);
    else await keepForManagers(tx, context, id, trashed.trashedWithFolderId);
  });
  context.nudge('collect');
}
