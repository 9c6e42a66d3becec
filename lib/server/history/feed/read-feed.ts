import type { Change, FeedPage, FeedQuery } from '@/lib/contracts/feed';
import type { Actor, Context } from '@/lib/server/platform/services/context';
import { one, type Queryable } from '@/lib/server/platform/database/database';
import { sealFor } from '@/lib/server/platform/services/sealed-cursors';
import { raw, sql, type Sql } from '@/lib/server/platform/database/sql';
import { blankHiddenFolders } from '@/lib/server/policy/events/blank-hidden-folders';
import { EVENT_COLUMNS } from '@/lib/server/policy/events/event-columns';
import { readCursor, writeCursor } from './cursor';
import { placeArrivals } from './place-arrivals';
import { readSight, seesOrSaw } from './sight';

type Row = Change & { position: number; isSeen: boolean };

/** Where the subject of the event `e` is now, or was last. As in its activity, that decides who sees its past. */
const HOME = raw(`CASE WHEN e.document_id IS NULL THEN coalesce(e.folder_id, 0) ELSE coalesce(
  (SELECT folder_id FROM documents WHERE id = e.document_id),
  (SELECT coalesce(folder_id, 0) FROM events WHERE document_id = e.document_id AND type = 'document.purged' ORDER BY id DESC LIMIT 1)) END`);

const MOVED_FROM = raw(`CASE WHEN e.type = 'document.updated' AND e.before ? 'folderId'
  THEN coalesce((e.before ->> 'folderId')::int, 0) END`);

function readRows(tx: Queryable, actor: Actor, after: number, limit: number): Promise<Row[]> {
  const sees = (folderId: Sql) => seesOrSaw(actor, folderId);
  // OFFSET 0 keeps the planner walking the feed in order, one event at a time.
  return tx.query<Row>(
    sql`SELECT f.position, ${EVENT_COLUMNS}, ${sees(raw('e.home'))} AS "isSeen"
    FROM feed_entries f, LATERAL (SELECT *, ${HOME} AS home FROM events e WHERE e.id = f.event_id OFFSET 0) e
    WHERE f.position > ${after} AND (${sees(raw('e.home'))} OR ${sees(MOVED_FROM)})
    ORDER BY f.position LIMIT ${limit}`,
  );
}

/** All that a mirror needs in order to drop the document, and no more. */
function hiddenNotice({ id, at, documentId }: Change): Change {
  const withheld = { actor: null, fileId: null, folderId: null, subject: null, before: null, after: null };
  return { id, at, type: 'document.hidden', documentId, ...withheld };
}

/** The changes after a cursor that the caller may see, in an order that never changes. */
export async function readFeed(context: Context, { after, limit }: FeedQuery): Promise<FeedPage> {
  const { db, actor } = context;
  const seal = await sealFor(context, 'feed');
  await placeArrivals(db);
  return db.transaction(async (tx) => {
    // The end, the items and what the caller sees must be of one moment.
    await tx.query(sql`SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY`);
    const { end } = await one(
      tx.query<{ end: number }>(sql`SELECT coalesce(max(position), 0) AS end FROM feed_entries`),
    );
    const start =
      after && after !== 'now'
        ? await readCursor(tx, seal, after)
        : { position: after ? end : 0, sight: undefined };
    const [rows, { sight, changed }] = await Promise.all([
      readRows(tx, actor, start.position, limit + 1),
      readSight(tx, actor, start.sight),
    ]);

    const more = rows.length > limit;
    const items = rows
      .slice(0, limit)
      .map(({ position: _, isSeen, ...change }) => (isSeen ? change : hiddenNotice(change)));
    await blankHiddenFolders(tx, items, (folderId) => seesOrSaw(actor, folderId));
    const next = await writeCursor(tx, seal, more ? rows[limit - 1]!.position : end, sight);
    return { items, next, more, accessChanged: changed };
  });
}
