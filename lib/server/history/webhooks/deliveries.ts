import { z } from 'zod';
import type { Page } from '@/lib/contracts/primitives';
import type { Attempt, Delivery, DeliveryQuery } from '@/lib/contracts/webhooks';
import type { WebhookDelivery } from '@/lib/generated/prisma/client';
import { databaseTime } from '@/lib/server/platform/database/clock.sql';
import type { Db } from '@/lib/server/platform/database/database';
import { decodeCursor, toPage } from '@/lib/server/platform/database/paging';
import { notFound, Problem } from '@/lib/server/platform/problem';
import type { Context } from '@/lib/server/platform/services/context';
import { getWebhook } from './webhooks';

/** The `webhook-id` of a delivery. */
export const headerIdOf = (messageId: string) => `msg_${messageId.replaceAll('-', '')}`;

async function describe(db: Db, deliveries: WebhookDelivery[]): Promise<Delivery[]> {
  const found = await db.prisma.event.findMany({
    where: { id: { in: deliveries.flatMap(({ eventId }) => eventId ?? []) } },
    select: { id: true, type: true, subject: true },
  });
  const events = new Map<bigint | null, (typeof found)[number]>(found.map((event) => [event.id, event]));
  return deliveries.map(({ id, messageId, eventId, status, createdAt, dueAt, log }) => ({
    id: Number(id),
    messageId: headerIdOf(messageId),
    eventId: eventId === null ? null : Number(eventId),
    type: (events.get(eventId)?.type ?? 'webhook.test') as Delivery['type'],
    subject: events.get(eventId)?.subject ?? null,
    status,
    created: createdAt.toISOString(),
    nextAttemptAt: dueAt?.toISOString() ?? null,
    attempts: log as Attempt[],
  }));
}

/** Newest first. */
export async function listDeliveries(
  context: Context,
  webhookId: number,
  { status, limit, cursor }: DeliveryQuery,
): Promise<Page<Delivery>> {
  const { db } = context;
  await getWebhook(context, webhookId);
  const rows = await db.prisma.webhookDelivery.findMany({
    where: { webhookId, status, id: cursor ? { lt: decodeCursor(cursor, z.int()) } : undefined },
    orderBy: { id: 'desc' },
    take: limit + 1,
  });
  return toPage(await describe(db, rows), limit, (last) => last.id);
}

async function queue(
  context: Context,
  webhookId: number,
  write: () => Promise<WebhookDelivery[]>,
): Promise<Delivery | undefined> {
  const { enabled } = await getWebhook(context, webhookId);
  if (!enabled) throw new Problem('conflict', 'This webhook is switched off. Enable it first.');
  const [delivery] = await describe(context.db, await write());
  context.nudge('webhooks');
  return delivery;
}

export async function testWebhook(context: Context, webhookId: number): Promise<Delivery> {
  return (await queue(context, webhookId, () =>
    context.db.prisma.webhookDelivery.createManyAndReturn({ data: { webhookId } }),
  ))!;
}

/** Sends it again now, under the same `webhook-id` and with a fresh set of retries. */
export async function resendDelivery(
  context: Context,
  webhookId: number,
  deliveryId: number,
): Promise<Delivery> {
  const { db } = context;
  const delivery = await queue(context, webhookId, async () =>
    db.prisma.webhookDelivery.updateManyAndReturn({
      where: { id: deliveryId, webhookId },
      data: { status: 'pending', attempts: 0, dueAt: await databaseTime(db) },
    }),
  );
  if (!delivery) throw notFound('delivery', deliveryId);
  return delivery;
}
