import type { Folder, UpdateFolder } from '@/lib/contracts/folders';
import { applyPeriods, recordInheritedPeriods } from '@/lib/server/documents/retention/apply-periods';
import { idsOf } from '@/lib/server/platform/batches';
import type { Db, Queryable } from '@/lib/server/platform/database/database';
import { invalid, isProblem, Problem } from '@/lib/server/platform/problem';
import type { Context } from '@/lib/server/platform/services/context';
import { levelsBelow, powersIn } from '@/lib/server/policy/access/access.sql';
import { changeTree } from '@/lib/server/policy/access/change-tree';
import { LEVEL } from '@/lib/server/policy/access/levels';
import { openFolder, type OpenFolder } from '@/lib/server/policy/access/open-folder';
import { isRaised, raisingMove } from '@/lib/server/policy/access/powers';
import { difference } from '@/lib/server/policy/events/event';
import { recordEvent } from '@/lib/server/policy/events/record-event';
import { endLostAccess } from '@/lib/server/policy/revocation/end-lost-access';
import { readFolder } from './get-folder';
import { refuseIfCheckedOut } from './refusals';
import { refreshSubtree, refuseTakenName } from './tree';
import { findStrandedCheckOut } from './tree.sql';

async function checkMove(
  tx: Queryable,
  { actor }: Context,
  folder: OpenFolder,
  parentId: number,
): Promise<void> {
  const destination = await openFolder(tx, actor, parentId, 'write');
  if (destination.path.includes(folder.id))
    throw invalid('A folder cannot be moved into itself or into a folder below it.');
  await openFolder(tx, actor, folder.parentId, 'write').catch((error: unknown) => {
    throw isProblem(error)
      ? new Problem('forbidden', 'Moving a folder needs write access to the folder that it is in.')
      : error;
  });
}

/** Works out what follows from the folder's new parent, and throws if the mover had no right to bring that about. */
async function settleMove(tx: Db, context: Context, folder: OpenFolder): Promise<void> {
  const { actor } = context;
  // Levels follow the stored paths, which are still those of the old place.
  const [powers, levels] = await Promise.all([
    powersIn(tx, actor, folder.id),
    levelsBelow(tx, actor, folder.id),
  ]);
  const periods = await refreshSubtree(tx, folder.id);
  // Or a move to where the holder has no access would break a lock for someone who may not break it.
  if (folder.level < LEVEL.manage) refuseIfCheckedOut(await findStrandedCheckOut(tx, actor.id, folder.id));
  if (isRaised(powers, await powersIn(tx, actor, folder.id))) throw raisingMove('folder');
  const managed = new Set(idsOf(levels.filter(({ level }) => level === LEVEL.manage)));
  if (periods.some(({ folderId }) => !managed.has(folderId))) {
    throw new Problem(
      'forbidden',
      'This move would change how long documents are retained, so it needs manage access to every folder whose period would change. Ask an admin to move it, or move its documents one by one.',
    );
  }
  await applyPeriods(tx, periods);
  await recordInheritedPeriods(tx, context, periods);
  await endLostAccess(tx, context);
}

/** Renames or moves. */
export function updateFolder(context: Context, id: number, input: UpdateFolder): Promise<Folder> {
  const { actor } = context;
  return changeTree(context, async (tx) => {
    const folder = await openFolder(tx, actor, id, 'write');
    // Against what the caller was shown, so that sending a Folder back is never a move.
    const shown = await readFolder(tx, actor, id);
    const changes = difference({ name: shown.name, parentId: shown.parentId }, input);
    if (!changes) return shown;

    const { name = folder.name, parentId: newParentId } = changes.after;
    const isMove = newParentId !== undefined;
    const parentId = isMove ? (newParentId ?? 0) : folder.parentId;
    if (isMove) await checkMove(tx, context, folder, parentId);
    await refuseTakenName(tx, actor, { id, parentId, name });

    await tx.prisma.folder.update({ where: { id }, data: { name, parentId } });
    await recordEvent(tx, context, { type: 'folder.updated', folderId: id, subject: name, ...changes });
    if (isMove) await settleMove(tx, context, folder);
    return readFolder(tx, actor, id);
  });
}
