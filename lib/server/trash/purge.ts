import type { Context } from '../context';
import type { Queryable } from '../database/database';
import { sql, type Sql } from '../database/sql';
import { recordDocumentEvents, recordEvents, type EventSource } from '../events/record-event';
import type { Target } from '../files/open-document';
import { refuseIfRetained } from '../files/retention';
import { refuseIfAnyFolder } from '../folders/refusals';
import { changeTree, subtreeOf } from '../folders/tree';
import { openTrashed, openTrashedDocument } from './open-trashed';
import { holdsWhatOthersMustPurge, requirePurgeRight } from './purge-right';

/** Destroys the matching documents `d` in the trash, or none if one is retained. Their bytes go with the next collection. */
export async function destroyDocuments(tx: Queryable, source: EventSource, which: Sql): Promise<void> {
  const trashed = sql`d.trashed AND ${which}`;
  await tx.query(
    sql`SELECT count(*) FROM (SELECT FROM documents d WHERE ${trashed} ORDER BY d.id FOR UPDATE) held`,
  );
  await refuseIfRetained(tx, trashed);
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

export async function purgeDocument(context: Context, target: Target): Promise<void> {
  await context.db.transaction(async (tx) => {
    requirePurgeRight(context.actor, await openTrashedDocument(tx, context.actor, target));
    await destroyDocuments(tx, context, sql`d.id = ${target.id}`);
  });
  context.nudge('collect');
}

export async function purgeFolder(context: Context, id: number): Promise<void> {
  const { actor } = context;
  await changeTree(context, async (tx) => {
    requirePurgeRight(actor, await openTrashed(tx, actor, 'folder', id));
    await refuseIfAnyFolder(tx, holdsWhatOthersMustPurge(actor, id));
    await destroyFolder(tx, context, id);
  });
  context.nudge('collect');
}
