import type { Queryable } from '../database/database';
import type { EventSource } from '../events/record-event';
import { releaseStrandedLocks } from '../locks/release-stranded-locks';
import { endStrandedShares } from '../shares/end-shares';

/** Ends the locks and links of people who can no longer write. Call it after every change that can take access away. */
export async function endLostAccess(tx: Queryable, source: EventSource): Promise<void> {
  await releaseStrandedLocks(tx, source);
  await endStrandedShares(tx, source);
}
