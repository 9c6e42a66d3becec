import type { Target } from '@/lib/server/documents/chain/expectations';
import { refuseIfRetained } from '@/lib/server/documents/chain/retention';
import { idsOf, slices } from '@/lib/server/platform/batches';
import type { Db } from '@/lib/server/platform/database/database';
import type { Context } from '@/lib/server/platform/services/context';
import { changeTree } from '@/lib/server/policy/access/change-tree';
import type { EventSource } from '@/lib/server/policy/events/event';
import { recordDocumentEvents } from '@/lib/server/policy/events/events.sql';
import { recordFolderEvents } from '@/lib/server/policy/events/record-event';
import { beyondReach } from '../folders/refusals';
import { lockDocumentsBelow } from '../folders/tree.sql';
import { openTrashed, openTrashedDocument } from './open-trashed';
import { requirePurgeRight } from './purge-right';
import { judgePurge, mayPurgeAllBelow } from './trash-rights.sql';

const KEPT = { keptForManagers: true };

/** Destroys trashed documents whose rows are locked, or none if one is retained. Their bytes go with the next collection. */
export async function destroyDocuments(tx: Db, source: EventSource, documentIds: number[]): Promise<void> {
  await refuseIfRetained(tx, documentIds);
  for (const ids of slices(documentIds)) {
    await recordDocumentEvents(tx, source, 'document.purged', ids);
    await tx.prisma.document.deleteMany({ where: { id: { in: ids }, trashed: true } });
  }
}

/** Destroys a trashed folder and those below it, unless a document is left in them. Call it inside `changeTree`. */
export async function destroyFolderIfEmpty(tx: Db, source: EventSource, id: number): Promise<boolean> {
  const where = { path: { has: id }, trashedAt: { not: null } };
  // With `take`, Prisma sorts by id, and PostgreSQL then walks every document to find that there is none.
  if ((await tx.prisma.document.count({ where: { folder: { path: { has: id } } } })) > 0) return false;
  const folders = await tx.prisma.folder.findMany({
    where,
    select: { id: true, name: true },
    orderBy: { id: 'asc' },
  });
  await tx.prisma.folder.deleteMany({ where });
  await recordFolderEvents(tx, source, 'folder.purged', folders);
  return true;
}

/** Destroys what the caller may destroy. The rest leaves everyone's view but the managers', until its time in the trash is over. */
async function purgeDocuments(tx: Db, context: Context, documentIds: number[]): Promise<void> {
  const seen = await judgePurge(tx, context.actor, documentIds);
  const kept = idsOf(seen.filter(({ destroys }) => !destroys));
  await refuseIfRetained(tx, kept);
  await destroyDocuments(tx, context, idsOf(seen.filter(({ destroys }) => destroys)));
  for (const ids of slices(kept)) {
    await recordDocumentEvents(tx, context, 'document.purged', ids, KEPT);
    await tx.prisma.document.updateMany({
      where: { id: { in: ids } },
      data: { purgedById: context.actor.id },
    });
  }
}

/** The folders stay around the documents that are kept, as a deletion of their own that no writer can restore. */
async function keepForManagers(tx: Db, context: Context, id: number, deletion: number | null): Promise<void> {
  const below = { path: { has: id } };
  const data = { trashedWithFolderId: id };
  await tx.prisma.document.updateMany({ where: { trashedWithFolderId: deletion, folder: below }, data });
  await tx.prisma.folder.updateMany({ where: { trashedWithFolderId: deletion, ...below }, data });
  const purged = await tx.prisma.folder.updateManyAndReturn({
    where: { ...below, purgedById: null },
    data: { purgedById: context.actor.id },
    select: { id: true, name: true },
  });
  await recordFolderEvents(tx, context, 'folder.purged', purged, KEPT);
}

export async function purgeDocument(context: Context, target: Target): Promise<void> {
  await context.db.transaction(async (tx) => {
    requirePurgeRight(context.actor, await openTrashedDocument(tx, context.actor, target));
    await purgeDocuments(tx, context, [target.id]);
    // If it was kept, it must not come back with the folder that it was deleted with.
    await tx.prisma.document.updateMany({ where: { id: target.id }, data: { trashedWithFolderId: null } });
  });
  context.nudge('collect');
}

export async function purgeFolder(context: Context, id: number): Promise<void> {
  const { actor } = context;
  await changeTree(context, async (tx) => {
    const trashed = await openTrashed(tx, actor, 'folder', id);
    requirePurgeRight(actor, trashed);
    if (!(await mayPurgeAllBelow(tx, actor, id))) throw beyondReach();
    await purgeDocuments(tx, context, await lockDocumentsBelow(tx, id, { trashed: true }));
    if (!(await destroyFolderIfEmpty(tx, context, id)))
      await keepForManagers(tx, context, id, trashed.trashedWithFolderId);
  });
  context.nudge('collect');
}
