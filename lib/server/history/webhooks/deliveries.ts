import { z } from 'zod';
import type { Page } from '@/lib/contracts/primitives';
import type { Delivery, DeliveryQuery } from '@/lib/contracts/webhooks';
import type { Context } from '@/lib/server/platform/services/context';
import { decodeCursor, toPage } from '@/lib/server/platform/database/paging';
import { isoTime, nothing, raw, sql, type Sql } from '@/lib/server/platform/database/sql';
import { notFound, Problem } from '@/lib/server/platform/problem';
import { getWebhook } from './webhooks';

/** The `webhook-id` of the delivery `d`. */
export const MESSAGE_ID = raw(`'msg_' || replace(d.message_id::text, '-', '')`);

const deliveriesIn = (source: Sql) => sql`
  SELECT d.id, ${MESSAGE_ID} AS "messageId", d.event_id AS "eventId", coalesce(e.type, 'webhook.test') AS type, e.subject,
    d.status, ${isoTime(raw('d.created_at'))} AS created, ${isoTime(raw('d.due_at'))} AS "nextAttemptAt", d.log AS attempts
  FROM ${source} d LEFT JOIN events e ON e.id = d.event_id`;

/** Newest first. */
export async function listDeliveries(
  context: Context,
  webhookId: number,
  { status, limit, cursor }: DeliveryQuery,
): Promise<Page<Delivery>> {
  await getWebhook(context, webhookId);
  const before = cursor ? decodeCursor(cursor, z.int()) : Number.MAX_SAFE_INTEGER;
  const rows = await context.db.query<Delivery>(
    sql`${deliveriesIn(raw('webhook_deliveries'))}
    WHERE d.webhook_id = ${webhookId} AND d.id < ${before} ${status ? sql`AND d.status = ${status}` : nothing}
    ORDER BY d.id DESC LIMIT ${limit + 1}`,
    { adHoc: true },
  );
  return toPage(rows, limit, (last) => last.id);
}

async function queue(context: Context, webhookId: number, write: Sql): Promise<Delivery | undefined> {
  const { enabled } = await getWebhook(context, webhookId);
  if (!enabled) throw new Problem('conflict', 'This webhook is switched off. Enable it first.');
  const [delivery] = await context.db.query<Delivery>(
    sql`WITH queued AS (${write} RETURNING *) ${deliveriesIn(raw('queued'))}`,
  );
  context.nudge('webhooks');
  return delivery;
}

export async function testWebhook(context: Context, webhookId: number): Promise<Delivery> {
  return (await queue(
    context,
    webhookId,
    sql`INSERT INTO webhook_deliveries (webhook_id) VALUES (${webhookId})`,
  ))!;
}

/** Sends it again now, under the same `webhook-id` and with a fresh set of retries. */
export async function resendDelivery(
  context: Context,
  webhookId: number,
  deliveryId: number,
): Promise<Delivery> {
  const delivery = await queue(
    context,
    webhookId,
    sql`UPDATE webhook_deliveries SET status = 'pending', attempts = 0, due_at = now()
      WHERE id = ${deliveryId} AND webhook_id = ${webhookId}`,
  );
  if (!delivery) throw notFound('delivery', deliveryId);
  return delivery;
}
