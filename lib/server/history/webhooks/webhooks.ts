import { randomBytes } from 'node:crypto';
import type { CreateWebhook, UpdateWebhook, Webhook, WebhookWithSecret } from '@/lib/contracts/webhooks';
import { requireAdmin } from '@/lib/server/policy/access/roles';
import type { Context } from '@/lib/server/platform/services/context';
import { one, type Queryable } from '@/lib/server/platform/database/database';
import { isoTime, raw, sql } from '@/lib/server/platform/database/sql';
import { difference, recordEvent } from '@/lib/server/policy/events/record-event';
import { notFound, Problem } from '@/lib/server/platform/problem';
import { refusalOf } from './guard';
import { SECRET_PREFIX } from './post-message';

const countOf = (status: string) =>
  raw(
    `(SELECT count(*) FROM webhook_deliveries WHERE webhook_id = w.id AND status = '${status}') AS ${status}`,
  );
const COLUMNS = sql`w.id, w.url, w.description, w.types, w.enabled, ${isoTime(raw('w.created_at'))} AS created,
  ${countOf('pending')}, ${countOf('failed')}`;

const newSecret = () => SECRET_PREFIX + randomBytes(32).toString('base64');

/** The audit log is for ever, and many receivers keep a secret in their address's path. */
export const auditSubject = (url: string) => new URL(url).origin;

function checkTarget({ config }: Context, url: string): void {
  const refusal = !config.WEBHOOK_ALLOW_PRIVATE && refusalOf(new URL(url));
  if (refusal) throw new Problem('invalid_request', refusal, { field: 'url' });
}

async function holdWebhook(tx: Queryable, id: number): Promise<Webhook> {
  const [webhook] = await tx.query<Webhook>(
    sql`SELECT ${COLUMNS} FROM webhooks w WHERE w.id = ${id} FOR UPDATE`,
  );
  if (!webhook) throw notFound('webhook', id);
  return webhook;
}

export async function listWebhooks({ db, actor }: Context): Promise<{ items: Webhook[] }> {
  requireAdmin(actor);
  return { items: await db.query<Webhook>(sql`SELECT ${COLUMNS} FROM webhooks w ORDER BY w.id`) };
}

export async function getWebhook({ db, actor }: Context, id: number): Promise<Webhook> {
  requireAdmin(actor);
  const [webhook] = await db.query<Webhook>(sql`SELECT ${COLUMNS} FROM webhooks w WHERE w.id = ${id}`);
  if (!webhook) throw notFound('webhook', id);
  return webhook;
}

export async function createWebhook(context: Context, input: CreateWebhook): Promise<WebhookWithSecret> {
  requireAdmin(context.actor);
  const { url, description = null, types = [], enabled = true } = input;
  checkTarget(context, url);
  const created = await context.db.transaction(async (tx) => {
    const webhook = await one(
      tx.query<WebhookWithSecret>(sql`INSERT INTO webhooks AS w (url, description, types, enabled, secret)
        VALUES (${url}, ${description}, ${types}, ${enabled}, ${newSecret()}) RETURNING ${COLUMNS}, w.secret`),
    );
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
    await tx.query(sql`UPDATE webhooks
      SET url = ${url}, description = ${description}, types = ${types}, enabled = ${enabled} WHERE id = ${id}`);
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
    await tx.query(sql`UPDATE webhooks SET secret = ${webhook.secret} WHERE id = ${id}`);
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
    await tx.query(sql`DELETE FROM webhooks WHERE id = ${id}`);
    await tx.query(sql`DELETE FROM webhook_deliveries WHERE webhook_id = ${id}`);
    await recordEvent(tx, context, {
      type: 'webhook.deleted',
      subject: auditSubject(url),
      before: { webhookId: id },
    });
  });
}
