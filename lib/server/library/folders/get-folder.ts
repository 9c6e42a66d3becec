import { ACCESS_LEVELS, type Folder } from '@/lib/contracts/folders';
import { canSee, levelIn } from '@/lib/server/policy/access/visibility.sql';
import type { Actor, Context } from '@/lib/server/platform/services/context';
import type { Queryable } from '@/lib/server/platform/database/database';
import { isoTime, raw, sql, type Sql } from '@/lib/server/platform/database/sql';
import { notFound } from '@/lib/server/platform/problem';

/** The row `f` of `folders` as this user's Folder. */
export function folderColumns(actor: Actor): Sql {
  return sql`f.id, f.name,
    CASE WHEN ${canSee(actor, raw('f.parent_id'))} THEN nullif(f.parent_id, 0) END AS "parentId",
    ${isoTime(raw('f.created_at'))} AS created,
    (${ACCESS_LEVELS}::text[])[${levelIn(actor, raw('f.id'))}] AS access,
    f.access_path[1] <> 0 AS restricted, f.effective_retention_days AS "retentionDays"`;
}

function findFolders(db: Queryable, actor: Actor, which: Sql): Promise<Folder[]> {
  return db.query<Folder>(sql`SELECT ${folderColumns(actor)} FROM folders f
    WHERE ${which} AND f.trashed_at IS NULL AND ${canSee(actor, raw('f.id'))} ORDER BY f.name COLLATE natural_order, f.id`);
}

export async function readFolder(db: Queryable, actor: Actor, id: number): Promise<Folder> {
  const [folder] = await findFolders(db, actor, sql`f.id = ${id}`);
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
  const folders = await findFolders(
    context.db,
    context.actor,
    parentId ? sql`f.parent_id = ${parentId}` : raw('f.id <> 0'),
  );
  return { items: folders.filter((folder) => parentId === undefined || (folder.parentId ?? 0) === parentId) };
}
