import type { Services } from '@/lib/server/platform/services/context';
import { sql, type Sql } from '@/lib/server/platform/database/sql';
import type { VersionState } from './open-document';

export interface Replacement {
  /** The state whose bytes a change took out of the chain. They stay recoverable. */
  replaced?: VersionState | null;
}

/** An event's insert, extended to keep the bytes that the event replaced for `days`. */
export function keepingReplaced(
  insert: Sql,
  documentId: number,
  { replaced }: Replacement,
  days: number,
): Sql {
  if (!replaced?.content) return insert;
  const { blobId, mimeType } = replaced.content;
  return sql`WITH event AS (${insert})
    INSERT INTO recoverables (event_id, document_id, blob_id, name, mime_type, expires_at)
    SELECT id, ${documentId}, ${blobId}, ${replaced.name}, ${mimeType}, clock_timestamp() + make_interval(days => ${days}) FROM event`;
}

/** For the trigger that starts the recovery time of a lock's base again, however the lock ends. */
export async function storeRecoveryDays({ prisma, config }: Services): Promise<void> {
  const setting = { name: 'recovery_days', value: String(config.RECOVERY_DAYS) };
  if ((await prisma.sharedValue.count({ where: setting })) > 0) return;
  await prisma.sharedValue.upsert({ where: { name: setting.name }, create: setting, update: setting });
}
