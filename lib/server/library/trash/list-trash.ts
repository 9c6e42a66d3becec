import { z } from 'zod';
import { id, timestamp, type Page } from '@/lib/contracts/primitives';
import type { TrashedFile, TrashedFolder, TrashQuery } from '@/lib/contracts/trash';
import { LEVEL, levelIn } from '@/lib/server/policy/access/visibility.sql';
import type { Context } from '@/lib/server/platform/services/context';
import { decodeCursor, toPage } from '@/lib/server/platform/database/paging';
import { allOf, isoTime, jsonb, raw, sql, type Sql } from '@/lib/server/platform/database/sql';
import { FILE_COLUMNS, FILE_JOINS } from '@/lib/server/documents/chain/file-columns.sql';
import { IS_RETAINED } from '@/lib/server/documents/chain/retention';
import { folderColumns } from '../folders/get-folder';
import { holdsWhatOthersMustPurge, mayPurge } from './purge-right';
import { findTrashEntries, isSeenInTrash } from './seen-in-trash';

function trashingColumns({ actor, config }: Context, row: Sql, folderId: Sql, isKept: Sql): Sql {
  return sql`${isoTime(sql`${row}.trashed_at`)} AS "trashedAt",
    (SELECT email FROM users WHERE id = ${row}.trashed_by_id) AS "trashedBy",
    (SELECT email FROM users WHERE id = ${row}.purged_by_id) AS "purgedBy",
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
  const conditions = [
    raw('d.trashed AND v.successor_id IS NULL'),
    isSeenInTrash(context.actor, raw('d'), raw('d.folder_id')),
  ];
  const entries = Object.fromEntries(await findTrashEntries(context.db, context.actor));
  const withFolder = sql`CASE WHEN d.trashed_with_folder_id IS NOT NULL THEN (${jsonb(entries)} ->> d.folder_id::text)::int END`;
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

/** The folders that were deleted themselves, or went along with one that the caller does not see. */
export async function listTrashedFolders(context: Context): Promise<{ items: TrashedFolder[] }> {
  const { db, actor } = context;
  const entries = await findTrashEntries(db, actor);
  // Only what the caller sees counts here. A purge may still be refused for something hidden.
  const isKept = sql`EXISTS (SELECT FROM folders f WHERE top.id = ANY (f.path) AND f.id = ANY (${[...entries.keys()]}::int[])
    AND (${holdsWhatOthersMustPurge(actor, raw('top.id'))} OR EXISTS (
      SELECT FROM documents d WHERE d.folder_id = f.id AND ${IS_RETAINED} AND ${isSeenInTrash(actor, raw('d'), raw('f.id'))})))`;
  const items = await db.query<TrashedFolder>(sql`
    SELECT ${folderColumns(actor)}, ${trashingColumns(context, raw('f'), raw('f.id'), isKept)}
    FROM folders f JOIN folders top ON top.id = f.id
    WHERE f.id = ANY (${[...new Set(entries.values())]}::int[]) ORDER BY f.trashed_at DESC, f.id`);
  return { items };
}
