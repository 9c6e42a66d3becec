import { refuseIfRetained } from '@/lib/server/documents/chain/retention';
import { databaseTime } from '@/lib/server/platform/database/clock.sql';
import type { Context } from '@/lib/server/platform/services/context';
import { levelsBelow } from '@/lib/server/policy/access/access.sql';
import { changeTree } from '@/lib/server/policy/access/change-tree';
import { LEVEL } from '@/lib/server/policy/access/levels';
import { openFolder } from '@/lib/server/policy/access/open-folder';
import { recordDocumentEvents } from '@/lib/server/policy/events/events.sql';
import { recordFolderEvents } from '@/lib/server/policy/events/record-event';
import { NO_LOCK } from '@/lib/server/policy/revocation/end-locks';
import { beyondReach, refuseIfCheckedOut } from './refusals';
import { findFoldersToAnnounce, findOthersCheckOut, lockDocumentsBelow, lockSubtree } from './tree.sql';

/** Puts a folder in the trash with all that is in it, or refuses as a whole. */
export function deleteFolder(context: Context, id: number): Promise<void> {
  const { actor } = context;
  return changeTree(context, async (tx) => {
    await openFolder(tx, actor, id, 'write');
    const folders = await levelsBelow(tx, actor, id);
    if (folders.some(({ trashed, level }) => !trashed && level < LEVEL.write)) throw beyondReach();
    await lockSubtree(tx, id);
    const documentIds = await lockDocumentsBelow(tx, id, { trashed: false });
    refuseIfCheckedOut(await findOthersCheckOut(tx, actor.id, documentIds));
    await refuseIfRetained(tx, documentIds);

    await recordDocumentEvents(tx, context, 'document.trashed', documentIds, { withFolderId: id });
    await recordFolderEvents(tx, context, 'folder.trashed', await findFoldersToAnnounce(tx, id));
    const below = { path: { has: id } };
    const trashing = { trashedAt: await databaseTime(tx), trashedById: actor.id, trashedWithFolderId: id };
    await tx.prisma.document.updateMany({
      where: { folder: below, trashed: false },
      data: { trashed: true, ...trashing, ...NO_LOCK },
    });
    await tx.prisma.folder.updateMany({ where: { ...below, trashedAt: null }, data: trashing });
  });
}
