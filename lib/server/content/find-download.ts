import type { Readable } from 'node:stream';
import { extension } from 'mime-types';
import type { ByteRange } from '@/storage/content-store';
import { canSee, type Principal } from '../access/visibility';
import type { Services } from '../context';
import { raw, sql } from '../database/sql';
import { recordDownload } from '../events/record-download';
import type { EventSource } from '../events/record-event';
import { notFound, Problem } from '../problem';

export interface Download {
  filename: string;
  mimeType: string;
  size: number;
  sha256: string;
  /** Records the download, and gives the bytes. */
  open(range?: ByteRange): Promise<Readable>;
}

interface Row {
  documentId: number;
  folderId: number;
  name: string | null;
  version: string;
  mimeType: string | null;
  size: number;
  sha256: string;
  store: string;
  key: string;
}

/** A version's bytes, if `reader` may see them. The reader is the caller, or the maker of the link that they came by. */
export async function findDownload(
  context: Services & EventSource,
  reader: Principal,
  id: number,
): Promise<Download> {
  const [row] = await context.db.lookUp<Row>(sql`
    SELECT v.document_id AS "documentId", v.folder_id AS "folderId", v.name, v.number AS version,
      v.mime_type AS "mimeType", b.size, b.sha256, b.store, b.key
    FROM versions v LEFT JOIN blobs b ON b.id = v.blob_id
    WHERE v.id = ${id} AND NOT v.trashed AND ${canSee(reader, raw('v.folder_id'))}`);
  if (!row) throw notFound('file', id);
  const { documentId, folderId, name, version, mimeType, size, sha256 } = row;
  if (mimeType === null)
    throw new Problem(
      'no_content',
      `File ${id} has no content. Upload some with PUT /api/file/content/${id}.`,
    );

  return {
    filename: name || `file-${id}.${extension(mimeType) || 'bin'}`,
    mimeType,
    size,
    sha256,
    async open(range) {
      const after = { version, sha256, range: range && `${range.start}-${range.end}` };
      await recordDownload(context.db, context, { documentId, fileId: id, folderId, subject: name, after });
      return context.stores.named(row.store).read(row, range);
    },
  };
}
