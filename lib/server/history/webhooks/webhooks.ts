import { randomBytes } from 'node:crypto';
import type { CreateWebhook, UpdateWebhook, Webhook, WebhookWithSecret } from '@/lib/contracts/webhooks';
import type { Webhook as WebhookRow } from '@/lib/generated/prisma/client';
import type { Db } from '@/lib/server/platform/database/database';
import { notFound, Problem } from '@/lib/server/platform/problem';
import type { Context } from '@/lib/server/platform/services/context';
import { requireAdmin } from '@/lib/server/policy/access/roles';
import { difference } from '@/lib/server/policy/events/event';
import { recordEvent } from '@/lib/server/policy/events/record-event';
import { refusalOf } from './guard';
import { SECRET_PREFIX } from './post-message';
import { countDeliveries, lockWebhookRow } from './webhooks.sql';

const newSecret = () => SECRET_PREFIX + randomBytes(32).toString('base64');

/** The audit log is for ever, and many receivers keep a secret in their address's path. */
export const auditSubject = (url: string) => new URL(url).origin;

function checkTarget({ config }: Context, url: string): void {
  const refusal = !config.WEBHOOK_ALLOW_PRIVATE && refusalOf(new URL(url));
  if (refusal) throw new Problem('invalid_request', refusal, { field: 'url' });
}

async function toWebhook(
  db: Db,
  { id, url, description, types, enabled, createdAt }: WebhookRow,
): Promise<Webhook> {
  const counts = await countDeliveries(db, id);
  return {
    id,
    url,
    description,
    types: types as Webhook['types'],
    enabled,
    created: createdAt.toISOString(),
    ...counts,
  };
}

async function readWebhook(db: Db, id: number): Promise<Webhook> {
  const row = await db.prisma.webhook.findUnique({ where: { id } });
  if (!row) throw notFound('webhook', id);
  return toWebhook(db, row);
}

/** So that the values which the audit log gets as "before" are the ones that were replaced. */
async function holdWebhook(tx: Db, id: number): Promise<Webhook> {
  await lockWebhookRow(tx, id);
  return readWebhook(tx, id);
}

export async function listWebhooks({ db, actor }: Context): Promise<{ items: Webhook[] }> {
  requireAdmin(actor);
  const rows = await db.prisma.webhook.findMany({ orderBy: { id: 'asc' } });
  return { items: await Promise.all(rows.map((row) => toWebhook(db, row))) };
}

export function getWebhook({ db, actor }: Context, id: number): Promise<Webhook> {
  requireAdmin(actor);
  return readWebhook(db, id);
}

export async function createWebhook(context: Context, input: CreateWebhook): Promise<WebhookWithSecret> {
  requireAdmin(context.actor);
  const { url, description = null, types = [], enabled = true } = input;
  checkTarget(context, url);
  const created = await context.db.transaction(async (tx) => {
    const row = await tx.prisma.webhook.create({
      data: { url, description, types, enabled, secret: newSecret() },
    });
    const webhook = { ...(await toWebhook(tx, row)), secret: row.secret };
    const after = { webhookId: webhook.id, description, types, enabled };
    await recordEvent(tx, context, { type: 'webhook.created', subject: auditSubject(url), after });
    return webhook;
  });
  context.nudge('webhooks');
  return created;
}

export async function updateWebhook(context: Context, id: number, input: UpdateWebhook): Promise<Webhook> {
  requireAdmin(context.actor);
  const updated = await context.db.transaction(async (tx) => {
    const old = await holdWebhook(tx, id);
    const changes = difference(old, input);
    if (!changes) return old;
    const webhook = { ...old, ...changes.after };
    const { url, description, types, enabled } = webhook;
    if (url !== old.url) checkTarget(context, url);
    await tx.prisma.webhook.update({ where: { id }, data: { url, description, types, enabled } });
    const audited = (values: Partial<Webhook>) => ({
      ...values,
      url: values.url && auditSubject(values.url),
    });
    await recordEvent(tx, context, {
      type: 'webhook.updated',
      subject: auditSubject(url),
      before: audited(changes.before),
      after: { webhookId: id, ...audited(changes.after) },
    });
    return webhook;
  });
  context.nudge('webhooks');
  return updated;
}

/** The next attempt is signed with the new secret. */
export function replaceWebhookSecret(context: Context, id: number): Promise<WebhookWithSecret> {
  requireAdmin(context.actor);
  return context.db.transaction(async (tx) => {
    const webhook = { ...(await holdWebhook(tx, id)), secret: newSecret() };
    await tx.prisma.webhook.update({ where: { id }, data: { secret: webhook.secret } });
    const after = { webhookId: id, secretReplaced: true };
    await recordEvent(tx, context, { type: 'webhook.updated', subject: auditSubject(webhook.url), after });
    return webhook;
  });
}

/** Its log and the deliveries that wait go with it. */
export function deleteWebhook(context: Context, id: number): Promise<void> {
  requireAdmin(context.actor);
  return context.db.transaction(async (tx) => {
    const { url } = await holdWebhook(tx, id);
    await tx.prisma.webhook.delete({ where: { id } });
    await tx.prisma.webhookDelivery.deleteMany({ where: { webhookId: id } });
    await recordEvent(tx, context, {
      type: 'webhook.deleted',
      subject: auditSubject(url),
      before: { webhookId: id },
    });
  });
}
