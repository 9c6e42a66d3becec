import { z } from 'zod';
import { id, timestamp, type Page } from '@/lib/contracts/primitives';
import type { TrashedFile, TrashedFolder, TrashQuery } from '@/lib/contracts/trash';
import { canSee, LEVEL, levelIn } from '../access/visibility';
import type { Context } from '../context';
import { decodeCursor, toPage } from '../database/paging';
import { allOf, isoTime, raw, sql, type Sql } from '../database/sql';
import { FILE_COLUMNS, FILE_JOINS } from '../files/file-columns';
import { IS_RETAINED } from '../files/retention';
import { folderColumns } from '../folders/get-folder';
import { holdsWhatOthersMustPurge, mayPurge } from './purge-right';

function trashingColumns({ actor, config }: Context, row: Sql, folderId: Sql, isKept: Sql): Sql {
  return sql`${isoTime(sql`${row}.trashed_at`)} AS "trashedAt",
    (SELECT email FROM users WHERE id = ${row}.trashed_by_id) AS "trashedBy",
    ${isoTime(sql`${row}.trashed_at + make_interval(days => ${config.RECOVERY_DAYS})`)} AS "purgeAt",
    ${levelIn(actor, folderId)} >= ${LEVEL.write} AS "canRestore",
    ${mayPurge(actor, row, folderId)} AND NOT ${isKept} AS "canPurge"`;
}

const position = z.tuple([timestamp.refine((time) => !time.startsWith('0000')), id]);

/** The heads of trashed documents, last deleted first. */
export async function listTrash(
  context: Context,
  { limit, cursor, withFolderId }: TrashQuery,
): Promise<Page<TrashedFile>> {
  const conditions = [raw('d.trashed AND v.successor_id IS NULL'), canSee(context.actor, raw('d.folder_id'))];
  // To the caller, what went along with a hidden folder was deleted by itself.
  const withFolder = sql`CASE WHEN ${canSee(context.actor, raw('d.trashed_with_folder_id'))} THEN d.trashed_with_folder_id END`;
  if (withFolderId !== undefined) conditions.push(sql`coalesce(${withFolder}, 0) = ${withFolderId}`);
  if (cursor) {
    const [trashedAt, documentId] = decodeCursor(cursor, position);
    conditions.push(sql`(d.trashed_at, d.id) < (${trashedAt}, ${documentId})`);
  }
  const rows = await context.db.query<TrashedFile>(
    sql`SELECT ${FILE_COLUMNS}, ${trashingColumns(context, raw('d'), raw('d.folder_id'), IS_RETAINED)},
        ${withFolder} AS "trashedWithFolderId"
      FROM versions v ${FILE_JOINS} WHERE ${allOf(conditions)} ORDER BY d.trashed_at DESC, d.id DESC LIMIT ${limit + 1}`,
    { adHoc: true },
  );
  return toPage(rows, limit, (last) => [last.trashedAt, last.documentId]);
}

/** The folders that were deleted themselves, not those that went along with one. */
export async function listTrashedFolders(context: Context): Promise<{ items: TrashedFolder[] }> {
  const isKept = sql`(EXISTS (SELECT FROM documents d JOIN folders below ON below.id = d.folder_id
      WHERE top.id = ANY (below.path) AND d.trashed AND ${IS_RETAINED})
    OR EXISTS (SELECT FROM folders f WHERE ${holdsWhatOthersMustPurge(context.actor, raw('top.id'))}))`;
  const items = await context.db.query<TrashedFolder>(sql`
    SELECT ${folderColumns(context.actor)}, ${trashingColumns(context, raw('f'), raw('f.id'), isKept)}
    FROM folders f JOIN folders top ON top.id = f.id
    WHERE f.trashed_with_folder_id = f.id AND ${canSee(context.actor, raw('f.id'))} ORDER BY f.trashed_at DESC, f.id`);
  return { items };
}
