import type { Readable } from 'node:stream';
import { downloadName } from '@/lib/contracts/download-name';
import type { ByteRange } from '@/storage/content-store';
import { canSee, type Principal } from '@/lib/server/policy/access/visibility.sql';
import type { Services } from '@/lib/server/platform/services/context';
import { raw, sql } from '@/lib/server/platform/database/sql';
import { recordDownload } from '@/lib/server/policy/events/record-download';
import type { EventSource } from '@/lib/server/policy/events/record-event';
import { notFound, Problem } from '@/lib/server/platform/problem';

export interface Download {
  filename: string;
  mimeType: string;
  size: number;
  sha256: string;
  /** Records the download, and gives the bytes. */
  open(range?: ByteRange): Promise<Readable>;
}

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

/** Null without content. */
export function downloadOf(context: Services & EventSource, source: Source): Download | null {
  const { documentId, fileId, folderId, name, version, mimeType, size, sha256 } = source;
  if (mimeType === null) return null;
  return {
    filename: downloadName({ id: fileId, name, mimeType }),
    mimeType,
    size,
    sha256,
    async open(range) {
      const after = { version, sha256, range: range && `${range.start}-${range.end}` };
      await recordDownload(context.db, context, { documentId, fileId, folderId, subject: name, after });
      return context.stores.named(source.store).read(source, range);
    },
  };
}

/** A version's bytes, if `reader` may see them. */
export async function findDownload(
  context: Services & EventSource,
  reader: Principal,
  id: number,
): Promise<Download> {
  const [source] = await context.db.lookUp<Source>(sql`
    SELECT v.document_id AS "documentId", v.id AS "fileId", v.folder_id AS "folderId", v.name, v.number AS version,
      v.mime_type AS "mimeType", b.size, b.sha256, b.store, b.key
    FROM versions v LEFT JOIN blobs b ON b.id = v.blob_id
    WHERE v.id = ${id} AND NOT v.trashed AND ${canSee(reader, raw('v.folder_id'))}`);
  if (!source) throw notFound('file', id);
  const download = downloadOf(context, source);
  if (download) return download;
  throw new Problem('no_content', `File ${id} has no content. Upload some with PUT /api/file/content/${id}.`);
}
