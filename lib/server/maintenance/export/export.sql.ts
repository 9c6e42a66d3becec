import type { FileVersion } from '@/lib/contracts/files';
import { FILE_COLUMNS, FILE_JOINS } from '@/lib/server/documents/chain/file-columns.sql';
import { one, type Queryable } from '@/lib/server/platform/database/database';
import { isoTime, raw, sql } from '@/lib/server/platform/database/sql';

// An export reads one instant on a connection of its own, which Prisma does not have.

export type StoredVersion = FileVersion & { store: string; key: string };

export function describeExport(session: Queryable, trash: boolean) {
  return one(
    session.query<{ takenAt: string; bytes: number }>(sql`
        SELECT ${isoTime(raw('now()'))} AS "takenAt", coalesce(sum(size), 0)::bigint AS bytes
        FROM versions WHERE ${trash} OR NOT trashed`),
  );
}

/** The folders in one that are live, or that lead to something in the trash. */
export function findSubfolders(session: Queryable, parentId: number, trashed: boolean, after: number) {
  const belongs = trashed
    ? sql`id IN (SELECT unnest(path) FROM folders WHERE id IN (SELECT folder_id FROM documents WHERE trashed))`
    : sql`trashed_at IS NULL`;
  return session.query<{ id: number; name: string }>(
    sql`SELECT id, name FROM folders WHERE parent_id = ${parentId} AND id > ${after} AND ${belongs} ORDER BY id LIMIT 1000`,
  );
}

export function findHeadsIn(session: Queryable, folderId: number, trashed: boolean, after: number) {
  return session.query<{ id: number; name: string | null; mimeType: string | null }>(sql`
    SELECT d.id, v.name, v.mime_type AS "mimeType"
    FROM documents d, LATERAL (SELECT * FROM versions WHERE document_id = d.id AND successor_id IS NULL LIMIT 1) v
    WHERE d.folder_id = ${folderId} AND d.trashed = ${trashed} AND d.id > ${after} ORDER BY d.id LIMIT 1000`);
}

export function findStoredVersions(session: Queryable, documentId: number) {
  return session.query<StoredVersion>(sql`
    SELECT ${FILE_COLUMNS}, b.store, b.key FROM versions v ${FILE_JOINS} WHERE v.document_id = ${documentId} ORDER BY v.id`);
}
