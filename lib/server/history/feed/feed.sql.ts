import type { Change } from '@/lib/contracts/feed';
import { one, type Queryable } from '@/lib/server/platform/database/database';
import { raw, sql, type Sql } from '@/lib/server/platform/database/sql';
import type { Principal } from '@/lib/server/policy/access/levels';
import { EVENT_COLUMNS } from '@/lib/server/policy/events/events.sql';
import { seesOrSaw } from './sight.sql';

// Mirrors ask for the feed all day, and it is read by keyset under the access filter.

type Row = Change & { position: number; isSeen: boolean };

/** Where the subject of the event `e` is now, or was last. As in its activity, that decides who sees its past. */
const HOME = raw(`CASE WHEN e.document_id IS NULL THEN coalesce(e.folder_id, 0) ELSE coalesce(
  (SELECT folder_id FROM documents WHERE id = e.document_id),
  (SELECT coalesce(folder_id, 0) FROM events WHERE document_id = e.document_id AND type = 'document.purged' ORDER BY id DESC LIMIT 1)) END`);

const MOVED_FROM = raw(`CASE WHEN e.type = 'document.updated' AND e.before ? 'folderId'
  THEN coalesce((e.before ->> 'folderId')::int, 0) END`);

export function findChanges(tx: Queryable, actor: Principal, after: number, limit: number): Promise<Row[]> {
  const sees = (folderId: Sql) => seesOrSaw(actor, folderId);
  // OFFSET 0 keeps the planner walking the feed in order, one event at a time.
  return tx.query<Row>(
    sql`SELECT f.position, ${EVENT_COLUMNS}, ${sees(raw('e.home'))} AS "isSeen"
    FROM feed_entries f, LATERAL (SELECT *, ${HOME} AS home FROM events e WHERE e.id = f.event_id OFFSET 0) e
    WHERE f.position > ${after} AND (${sees(raw('e.home'))} OR ${sees(MOVED_FROM)})
    ORDER BY f.position LIMIT ${limit}`,
  );
}

export async function findFeedEnd(db: Queryable): Promise<number> {
  return (
    await one(db.query<{ end: number }>(sql`SELECT coalesce(max(position), 0) AS end FROM feed_entries`))
  ).end;
}

/** When the event at a position happened. It tells this history from one that a restore has replaced. */
export async function stampAt(tx: Queryable, position: number): Promise<number> {
  const [entry] = await tx.query<{ at: Date }>(
    sql`SELECT e.at FROM feed_entries f JOIN events e ON e.id = f.event_id WHERE f.position = ${position}`,
  );
  return entry?.at.getTime() ?? -position;
}

export async function hasArrivals(db: Queryable): Promise<boolean> {
  return (await db.query(sql`SELECT FROM feed_arrivals LIMIT 1`)).length > 0;
}

/** Gives the oldest arrivals the next positions, and counts them. */
export async function placeSomeArrivals(tx: Queryable, limit: number): Promise<number> {
  const { placed } = await one(
    tx.query<{ placed: number }>(sql`
      WITH arrived AS (
        DELETE FROM feed_arrivals
        WHERE event_id = ANY (ARRAY(SELECT event_id FROM feed_arrivals ORDER BY event_id LIMIT ${limit}))
        RETURNING event_id),
      entries AS (
        INSERT INTO feed_entries (position, event_id)
        SELECT (SELECT coalesce(max(position), 0) FROM feed_entries) + row_number() OVER (ORDER BY event_id), event_id
        FROM arrived RETURNING 1)
      SELECT count(*) AS placed FROM entries`),
  );
  return placed;
}
