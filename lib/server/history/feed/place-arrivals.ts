import { takeAdvisoryLock } from '@/lib/server/platform/database/advisory-locks';
import { one, type Database } from '@/lib/server/platform/database/database';
import { sql } from '@/lib/server/platform/database/sql';

const BATCH = 10_000;

/**
 * Gives each committed change its position. Event ids will not do, being drawn before commit: a slow
 * transaction's id would turn up behind a reader's cursor. Positions go out under one lock, to what is
 * committed already, so they only ever appear at the end.
 */
export async function placeArrivals(db: Database): Promise<void> {
  let waiting = (await db.query(sql`SELECT FROM feed_arrivals LIMIT 1`)).length > 0;
  while (waiting) {
    const [, { placed }] = await db.transaction((tx) =>
      Promise.all([
        takeAdvisoryLock(tx, 'feed'),
        one(
          tx.query<{ placed: number }>(sql`
          WITH arrived AS (
            DELETE FROM feed_arrivals
            WHERE event_id = ANY (ARRAY(SELECT event_id FROM feed_arrivals ORDER BY event_id LIMIT ${BATCH}))
            RETURNING event_id),
          entries AS (
            INSERT INTO feed_entries (position, event_id)
            SELECT (SELECT coalesce(max(position), 0) FROM feed_entries) + row_number() OVER (ORDER BY event_id), event_id
            FROM arrived RETURNING 1)
          SELECT count(*) AS placed FROM entries`),
        ),
      ]),
    );
    waiting = placed === BATCH;
  }
}
