import type { Change } from '@/lib/contracts/feed';
import type { WebhookMessage } from '@/lib/contracts/webhooks';
import type { Services } from '@/lib/server/platform/services/context';
import { isoTime, jsonb, raw, sql } from '@/lib/server/platform/database/sql';
import { EVENT_COLUMNS } from '@/lib/server/policy/events/event-columns';
import { recordEvent } from '@/lib/server/policy/events/record-event';
import { MESSAGE_ID } from './deliveries';
import { postMessage, type Outcome } from './post-message';
import { retryDelaySeconds } from './retry-delay';
import { auditSubject } from './webhooks';

const AT_ONCE = 8;
const GONE = 410;

interface Due {
  id: number;
  webhookId: number;
  url: string;
  secret: string;
  messageId: string;
  attempts: number;
  created: string;
  change: Change | null;
}

/** The delivery `d` should be attempted now. */
export const IS_DUE = raw(`d.status = 'pending' AND d.due_at <= now()`);

function findDue({ db }: Services, webhookId: number): Promise<Due[]> {
  return db.query<Due>(sql`
    SELECT d.id, w.id AS "webhookId", w.url, w.secret, ${MESSAGE_ID} AS "messageId", d.attempts,
      ${isoTime(raw('d.created_at'))} AS created,
      (SELECT to_json(change) FROM (SELECT ${EVENT_COLUMNS} FROM events e WHERE e.id = d.event_id) change) AS change
    FROM webhook_deliveries d JOIN webhooks w ON w.id = d.webhook_id AND w.enabled
    WHERE d.webhook_id = ${webhookId} AND ${IS_DUE} ORDER BY d.due_at, d.id LIMIT ${AT_ONCE}`);
}

async function recordAttempt({ db, config }: Services, due: Due, outcome: Outcome, milliseconds: number) {
  const { responseStatus, error, retryAfterSeconds } = outcome;
  const delay = error
    ? retryDelaySeconds(config.WEBHOOK_RETRY_SECONDS, due.attempts + 1, retryAfterSeconds)
    : null;
  const status = !error ? 'delivered' : delay === null ? 'failed' : 'pending';
  await db.query(sql`UPDATE webhook_deliveries
    SET status = ${status}, attempts = attempts + 1, due_at = now() + make_interval(secs => ${delay}),
      log = log || (${jsonb({ responseStatus, error, milliseconds })} || jsonb_build_object('at', ${isoTime(raw('now()'))}))
    WHERE id = ${due.id}`);
}

/** By the specification, 410 is how a receiver unsubscribes. */
async function switchOff({ db }: Services, { webhookId, url }: Due): Promise<void> {
  await db.transaction(async (tx) => {
    const changed = await tx.query(
      sql`UPDATE webhooks SET enabled = false WHERE id = ${webhookId} AND enabled RETURNING id`,
    );
    if (changed.length === 0) return;
    const after = { webhookId, enabled: false };
    await recordEvent(
      tx,
      {},
      { type: 'webhook.updated', subject: auditSubject(url), before: { enabled: true }, after },
    );
  });
}

async function attempt(services: Services, due: Due, signal: AbortSignal): Promise<void> {
  const { url, secret, messageId, change, created } = due;
  const message = {
    type: change?.type ?? 'webhook.test',
    timestamp: change?.at ?? created,
    data: change,
  } as WebhookMessage;
  const started = performance.now();
  const outcome = await postMessage(
    { url, secret, id: messageId, body: JSON.stringify(message) },
    { allowPrivate: services.config.WEBHOOK_ALLOW_PRIVATE, signal },
  );
  // Our own shutdown is not the receiver's failure.
  if (signal.aborted && outcome.responseStatus === null) return;
  await recordAttempt(services, due, outcome, Math.round(performance.now() - started));
  if (outcome.responseStatus === GONE) await switchOff(services, due);
}

/** Sends what is due to one webhook, until nothing is. */
export async function deliverDue(services: Services, webhookId: number, signal: AbortSignal): Promise<void> {
  while (!signal.aborted) {
    const batch = await findDue(services, webhookId);
    if (batch.length === 0) return;
    // All are waited for even if one throws, or the next round would send them a second time.
    const results = await Promise.allSettled(batch.map((due) => attempt(services, due, signal)));
    for (const result of results) if (result.status === 'rejected') throw result.reason;
  }
}
