import type { Activity } from '@/lib/contracts/events';
import { IS_RECOVERABLE } from '@/lib/server/documents/chain/retention.sql';
import type { Queryable } from '@/lib/server/platform/database/database';
import { isoTime, raw, sql } from '@/lib/server/platform/database/sql';
import { EVENT_COLUMNS } from '@/lib/server/policy/events/events.sql';

/** Newest first, from below an event's id. */
export function findActivity(db: Queryable, documentId: number, before: number, limit: number) {
  return db.query<Activity>(sql`
    SELECT ${EVENT_COLUMNS}, r.event_id IS NOT NULL AS recoverable, ${isoTime(raw('r.expires_at'))} AS "recoverableUntil"
    FROM events e JOIN documents d ON d.id = e.document_id
    LEFT JOIN recoverables r ON r.event_id = e.id AND ${IS_RECOVERABLE}
    WHERE e.document_id = ${documentId} AND e.id < ${before} AND e.type LIKE 'document.%'
    ORDER BY e.id DESC LIMIT ${limit}`);
}
