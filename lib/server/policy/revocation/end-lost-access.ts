import type { Db } from '@/lib/server/platform/database/database';
import type { EventSource } from '../events/event';
import { releaseStrandedLocks } from './end-locks';
import { endStrandedShares } from './end-shares';

/** Ends the locks and links of people who can no longer write. Call it after every change that can take access away. */
export async function endLostAccess(tx: Db, source: EventSource): Promise<void> {
  await releaseStrandedLocks(tx, source);
  await endStrandedShares(tx, source);
}
