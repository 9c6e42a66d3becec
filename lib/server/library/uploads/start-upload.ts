import { isStorable } from '@/lib/contracts/primitives';
import { uploadMetadataSchema, type UploadMetadata } from '@/lib/contracts/uploads';
import { checkBeforeUpload } from '@/lib/server/documents/chain/change-document';
import { databaseTime } from '@/lib/server/platform/database/clock.sql';
import { invalid } from '@/lib/server/platform/problem';
import type { Context } from '@/lib/server/platform/services/context';
import { openFolder } from '@/lib/server/policy/access/open-folder';
import { nextExpiry, toUploadRecord, type UploadRecord } from './upload-record';

/** tus sends every value as text, and an empty one as null. */
export function parseMetadata(metadata: UploadRecord['metadata']): UploadMetadata {
  const refusal = (key: unknown, fault: string) =>
    invalid(`The Upload-Metadata key "${String(key)}" ${fault}.`);
  for (const [key, value] of Object.entries(metadata))
    if (!isStorable(key + (value ?? ''))) throw refusal(key, 'must not contain a NUL');
  const parsed = uploadMetadataSchema.safeParse(metadata);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  throw refusal(issue?.path[0], issue?.message ?? 'is not valid');
}

/** Refuses now what completing would refuse now, so that nobody sends gigabytes in vain. */
async function checkTarget(context: Context, { fileId, folderId, revision }: UploadMetadata): Promise<void> {
  if (fileId) await checkBeforeUpload(context, { id: fileId, revision });
  else if (folderId) await openFolder(context.db, context.actor, folderId, 'write', { peek: true });
}

export async function startUpload(
  context: Context,
  { id, size, metadata }: Pick<UploadRecord, 'id' | 'size' | 'metadata'>,
): Promise<UploadRecord> {
  await checkTarget(context, parseMetadata(metadata));
  const { db, actor } = context;
  const expiresAt = nextExpiry(context, await databaseTime(db));
  return toUploadRecord(
    await db.prisma.upload.create({ data: { id, userId: actor.id, size, metadata, expiresAt } }),
  );
}

/** For an upload that began without a length. */
export async function declareUploadSize({ db }: Context, id: string, size: number): Promise<void> {
  await db.prisma.upload.updateMany({ where: { id, size: null }, data: { size } });
}
