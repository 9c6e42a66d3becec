import { writeSharedValue } from '@/lib/server/platform/database/shared-values';
import type { Services } from '@/lib/server/platform/services/context';

/** For the trigger that starts the recovery time of a lock's base again, however the lock ends. */
export function storeRecoveryDays({ db, config }: Services): Promise<void> {
  return writeSharedValue(db, 'recovery_days', String(config.RECOVERY_DAYS));
}
