import type { Attempt, Delivery } from '@/lib/contracts/webhooks';
import type { Change } from '@/lib/contracts/feed';
import { one, type Queryable } from '@/lib/server/platform/database/database';
import { isoTime, jsonb, raw, sql } from '@/lib/server/platform/database/sql';
import { EVENT_COLUMNS } from '@/lib/server/policy/events/events.sql';

// Prisma casts an enum in a way that keeps PostgreSQL from the partial indexes on `status`, and cannot append to JSON.

export interface Due {
  id: number;
  webhookId: number;
  url: string;
  secret: string;
  messageId: string;
  attempts: number;
  created: string;
  change: Change | null;
}

const IS_DUE = raw(`d.status = 'pending' AND d.due_at <= now()`);

export function findEnabledWebhooks(db: Queryable) {
  return db.query<{ id: number; hasDue: boolean }>(sql`
    SELECT w.id, EXISTS (SELECT FROM webhook_deliveries d WHERE d.webhook_id = w.id AND ${IS_DUE}) AS "hasDue"
    FROM webhooks w WHERE w.enabled`);
}

export function findDue(db: Queryable, webhookId: number, limit: number) {
  return db.query<Due>(sql`
    SELECT d.id, w.id AS "webhookId", w.url, w.secret, d.message_id AS "messageId", d.attempts,
      ${isoTime(raw('d.created_at'))} AS created,
      (SELECT to_json(change) FROM (SELECT ${EVENT_COLUMNS} FROM events e WHERE e.id = d.event_id) change) AS change
    FROM webhook_deliveries d JOIN webhooks w ON w.id = d.webhook_id AND w.enabled
    WHERE d.webhook_id = ${webhookId} AND ${IS_DUE} ORDER BY d.due_at, d.id LIMIT ${limit}`);
}

export function countDeliveries(db: Queryable, webhookId: number) {
  return one(
    db.query<{ pending: number; failed: number }>(sql`SELECT
      (SELECT count(*) FROM webhook_deliveries WHERE webhook_id = ${webhookId} AND status = 'pending') AS pending,
      (SELECT count(*) FROM webhook_deliveries WHERE webhook_id = ${webhookId} AND status = 'failed') AS failed`),
  );
}

/** Without `retrySeconds`, nothing more is due. */
export async function logAttempt(
  db: Queryable,
  id: number,
  attempt: Omit<Attempt, 'at'>,
  status: Delivery['status'],
  retrySeconds: number | null,
): Promise<void> {
  await db.query(sql`UPDATE webhook_deliveries
    SET status = ${status}, attempts = attempts + 1, due_at = now() + make_interval(secs => ${retrySeconds}),
      log = log || (${jsonb(attempt)} || jsonb_build_object('at', ${isoTime(raw('now()'))}))
    WHERE id = ${id}`);
}

export async function lockWebhookRow(tx: Queryable, id: number): Promise<void> {
  await tx.query(sql`SELECT FROM webhooks WHERE id = ${id} FOR UPDATE`);
}
