import { type Folder } from '@/lib/contracts/folders';
import type { Queryable } from '@/lib/server/platform/database/database';
import { notFound } from '@/lib/server/platform/problem';
import type { Actor, Context } from '@/lib/server/platform/services/context';
import { findFolders } from './folders.sql';

export async function readFolder(db: Queryable, actor: Actor, id: number): Promise<Folder> {
  const [folder] = await findFolders(db, actor, { id });
  if (!folder) throw notFound('folder', id);
  return folder;
}

export function getFolder(context: Context, id: number): Promise<Folder> {
  return readFolder(context.db, context.actor, id);
}

/** Every folder that the caller sees, or those that they see in one (0 is the top level). */
export async function listFolders(
  context: Context,
  { parentId }: { parentId?: number } = {},
): Promise<{ items: Folder[] }> {
  const folders = await findFolders(context.db, context.actor, { parentId });
  return { items: folders.filter((folder) => parentId === undefined || (folder.parentId ?? 0) === parentId) };
}
