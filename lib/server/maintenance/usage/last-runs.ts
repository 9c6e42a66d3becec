import { databaseTime } from '@/lib/server/platform/database/clock.sql';
import type { Db } from '@/lib/server/platform/database/database';
import { readSharedValue, writeSharedValue } from '@/lib/server/platform/database/shared-values';

/** Notes that a backup or a full verification has just finished with nothing wrong, for the admin page. */
export async function recordSuccess(db: Db, verb: 'backup' | 'verify'): Promise<void> {
  await writeSharedValue(db, `last_${verb}`, (await databaseTime(db)).toISOString());
}

export function lastSuccess(db: Db, verb: 'backup' | 'verify'): Promise<string | null> {
  return readSharedValue(db, `last_${verb}`);
}
