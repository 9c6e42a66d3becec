import { LIMITS } from '@/lib/contracts/limits';
import type { UnfinishedUpload } from '@/lib/contracts/uploads';
import { databaseTime } from '@/lib/server/platform/database/clock.sql';
import type { Context } from '@/lib/server/platform/services/context';
import { ownUploads, toUploadRecord } from './upload-record';

/** The caller's uploads that have not become a File, newest first. */
export async function listUploads(context: Context): Promise<{ items: UnfinishedUpload[] }> {
  const { db } = context;
  const uploads = await db.prisma.upload.findMany({
    where: { ...ownUploads(context, await databaseTime(db)), fileId: null },
    orderBy: { createdAt: 'desc' },
    take: LIMITS.pageSize,
  });
  return {
    items: uploads.map(toUploadRecord).map(({ id, size, received, metadata, created, expiresAt }) => ({
      id,
      size,
      received,
      metadata,
      created: created.toISOString(),
      expiresAt: expiresAt.toISOString(),
    })),
  };
}
