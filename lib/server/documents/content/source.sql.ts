import type { Database } from '@/lib/server/platform/database/database';
import { raw, sql } from '@/lib/server/platform/database/sql';
import type { Principal } from '@/lib/server/policy/access/levels';
import { canSee } from '@/lib/server/policy/access/visibility.sql';

/** Stored bytes, and what they are the content of. Without content, `mimeType` and all after it are null. */
export interface Source {
  documentId: number;
  fileId: number;
  folderId: number;
  name: string | null;
  version: string;
  mimeType: string | null;
  size: number;
  sha256: string;
  store: string;
  key: string;
}

export function findSource(db: Database, reader: Principal, fileId: number) {
  return db.lookUp<Source>(sql`
    SELECT v.document_id AS "documentId", v.id AS "fileId", v.folder_id AS "folderId", v.name, v.number AS version,
      v.mime_type AS "mimeType", b.size, b.sha256, b.store, b.key
    FROM versions v LEFT JOIN blobs b ON b.id = v.blob_id
    WHERE v.id = ${fileId} AND NOT v.trashed AND ${canSee(reader, raw('v.folder_id'))}`);
}
