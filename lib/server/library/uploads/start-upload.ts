import { isStorable } from '@/lib/contracts/primitives';
import { uploadMetadataSchema, type UploadMetadata } from '@/lib/contracts/uploads';
import type { Context } from '@/lib/server/platform/services/context';
import { one } from '@/lib/server/platform/database/database';
import { jsonb, sql } from '@/lib/server/platform/database/sql';
import { checkBeforeUpload } from '@/lib/server/documents/chain/change-document';
import { openFolder } from '@/lib/server/policy/access/open-folder';
import { invalid } from '@/lib/server/platform/problem';
import { nextExpiry, UPLOAD_COLUMNS, type UploadRecord } from './upload-record';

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
  return one(
    context.db.query<UploadRecord>(sql`
      INSERT INTO uploads (id, user_id, size, metadata, expires_at)
      VALUES (${id}, ${context.actor.id}, ${size}, ${jsonb(metadata)}, ${nextExpiry(context)})
      RETURNING ${UPLOAD_COLUMNS}`),
  );
}
