import { canSee } from '@/lib/server/policy/access/visibility.sql';
import type { Context } from '@/lib/server/platform/services/context';
import { raw, sql } from '@/lib/server/platform/database/sql';
import { notFound, Problem } from '@/lib/server/platform/problem';

/** A WebP image, and the hash of the content that it shows. */
export async function getThumbnail(context: Context, id: number): Promise<{ image: Buffer; sha256: string }> {
  const [row] = await context.db.query<{ image: Buffer | null; sha256: string; pending: boolean }>(sql`
    SELECT r.thumbnail AS image, b.sha256, b.text_status = 'pending' AS pending
    FROM versions v LEFT JOIN blobs b ON b.id = v.blob_id LEFT JOIN renditions r ON r.blob_id = v.blob_id
    WHERE v.id = ${id} AND NOT v.trashed AND ${canSee(context.actor, raw('v.folder_id'))}`);
  if (!row) throw notFound('file', id);
  if (row.image) return { image: row.image, sha256: row.sha256 };
  throw row.pending
    ? new Problem('not_ready', `File ${id} is still being read. Try again shortly.`, { retryAfter: 1 })
    : new Problem('no_content', `File ${id} has no thumbnail. PDFs and images that can be read have one.`);
}
