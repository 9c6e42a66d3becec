import { LIMITS } from '@/lib/contracts/limits';
import type { PeriodChange } from '@/lib/server/documents/retention/apply-periods';
import type { Queryable } from '@/lib/server/platform/database/database';
import { invalid, Problem } from '@/lib/server/platform/problem';
import type { Actor } from '@/lib/server/platform/services/context';
import { findNamesake } from './folders.sql';
import { deriveSubtree, lockSubtree } from './tree.sql';

export function tooDeep(): Problem {
  return invalid(`Folders can be at most ${LIMITS.folderDepth} deep.`);
}

/** Only among folders that the caller sees: a refusal must not give away the name of a hidden one. */
export async function refuseTakenName(
  tx: Queryable,
  actor: Actor,
  folder: { id?: number; parentId: number; name: string },
): Promise<void> {
  const [taken] = await findNamesake(tx, actor, folder);
  if (taken) {
    throw new Problem(
      'already_exists',
      `There is already a folder named "${folder.name}" here. Choose another name.`,
      { folderId: taken.id },
    );
  }
}

/**
 * Passes a folder's new parent, `inherit` or retention period down to everything below it.
 * Call it inside `changeTree`, after the change.
 */
export async function refreshSubtree(tx: Queryable, folderId: number): Promise<PeriodChange[]> {
  await lockSubtree(tx, folderId);
  const folders = await deriveSubtree(tx, folderId);
  if (folders.some(({ depth }) => depth > LIMITS.folderDepth)) throw tooDeep();
  return folders.filter(({ before, after }) => before !== after).sort((a, b) => a.depth - b.depth);
}
