import type { Queryable } from '@/lib/server/platform/database/database';
import type { Principal } from '@/lib/server/policy/access/levels';
import { findTrashedFolders } from './trash-lists.sql';

/**
 * For each trashed folder that the user sees, the folder that stands for it in their trash: the highest that
 * was deleted with it and has nothing hidden in between.
 */
export async function findTrashEntries(db: Queryable, principal: Principal): Promise<Map<number, number>> {
  const folders = await findTrashedFolders(db, principal);
  const entries = new Map<number, number>();
  for (const { id, parentId, deletion } of folders)
    entries.set(id, deletion === id ? id : (entries.get(parentId) ?? id));
  return entries;
}
