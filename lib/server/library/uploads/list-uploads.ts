import { LIMITS } from '@/lib/contracts/limits';
import type { UnfinishedUpload } from '@/lib/contracts/uploads';
import type { Context } from '@/lib/server/platform/services/context';
import { sql } from '@/lib/server/platform/database/sql';
import { ownUploads, UPLOAD_COLUMNS, type UploadRecord } from './upload-record';

/** The caller's uploads that have not become a File, newest first. */
export async function listUploads(context: Context): Promise<{ items: UnfinishedUpload[] }> {
  const uploads = await context.db.query<UploadRecord>(sql`
    SELECT ${UPLOAD_COLUMNS} FROM uploads WHERE ${ownUploads(context)} AND file_id IS NULL
    ORDER BY created_at DESC LIMIT ${LIMITS.pageSize}`);
  return {
    items: uploads.map(({ id, size, received, metadata, created, expiresAt }) => ({
      id,
      size,
      received,
      metadata,
      created: created.toISOString(),
      expiresAt: expiresAt.toISOString(),
    })),
  };
}
