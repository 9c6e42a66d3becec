import type { Folder, UpdateFolder } from '@/lib/contracts/folders';
import type { Context } from '../context';
import type { Queryable } from '../database/database';
import { sql } from '../database/sql';
import { difference, recordEvent } from '../events/record-event';
import { invalid, isProblem, Problem } from '../problem';
import { readFolder } from './get-folder';
import { openFolder, type OpenFolder } from './open-folder';
import { changeTree, refreshSubtree, refuseTakenName } from './tree';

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

    await tx.query(sql`UPDATE folders SET name = ${name}, parent_id = ${parentId} WHERE id = ${id}`);
    await recordEvent(tx, context, { type: 'folder.updated', folderId: id, subject: name, ...changes });
    if (isMove) await refreshSubtree(tx, context, id);
    return readFolder(tx, actor, id);
  });
}
