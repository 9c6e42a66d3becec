import { takeAdvisoryLock } from '@/lib/server/platform/database/advisory-locks.sql';
import { type Database } from '@/lib/server/platform/database/database';
import { hasArrivals, placeSomeArrivals } from './feed.sql';

const BATCH = 10_000;

/**
 * Gives each committed change its position. Event ids will not do, being drawn before commit: a slow
 * transaction's id would turn up behind a reader's cursor. Positions go out under one lock, to what is
 * committed already, so they only ever appear at the end.
 */
export async function placeArrivals(db: Database): Promise<void> {
  let waiting = await hasArrivals(db);
  while (waiting) {
    const [, placed] = await db.transaction((tx) =>
      Promise.all([takeAdvisoryLock(tx, 'feed'), placeSomeArrivals(tx, BATCH)]),
    );
    waiting = placed === BATCH;
  }
}
