import type { WebhookMessage } from '@/lib/contracts/webhooks';
import type { Services } from '@/lib/server/platform/services/context';
import { recordEvent } from '@/lib/server/policy/events/record-event';
import { headerIdOf } from './deliveries';
import { postMessage, type Outcome } from './post-message';
import { retryDelaySeconds } from './retry-delay';
import { auditSubject } from './webhooks';
import { findDue, logAttempt, type Due } from './webhooks.sql';

const AT_ONCE = 8;
const GONE = 410;

async function recordAttempt({ db, config }: Services, due: Due, outcome: Outcome, milliseconds: number) {
  const { responseStatus, error, retryAfterSeconds } = outcome;
  const delay = error
    ? retryDelaySeconds(config.WEBHOOK_RETRY_SECONDS, due.attempts + 1, retryAfterSeconds)
    : null;
  const status = !error ? 'delivered' : delay === null ? 'failed' : 'pending';
  await logAttempt(db, due.id, { responseStatus, error, milliseconds }, status, delay);
}

/** By the specification, 410 is how a receiver unsubscribes. */
async function switchOff({ db }: Services, { webhookId, url }: Due): Promise<void> {
  await db.transaction(async (tx) => {
    const { count } = await tx.prisma.webhook.updateMany({
      where: { id: webhookId, enabled: true },
      data: { enabled: false },
    });
    if (count === 0) return;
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
    { url, secret, id: headerIdOf(messageId), body: JSON.stringify(message) },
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
    const batch = await findDue(services.db, webhookId, AT_ONCE);
    if (batch.length === 0) return;
    // All are waited for even if one throws, or the next round would send them a second time.
    const results = await Promise.allSettled(batch.map((due) => attempt(services, due, signal)));
    for (const result of results) if (result.status === 'rejected') throw result.reason;
  }
}
