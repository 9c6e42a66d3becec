import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Job } from '@/lib/server/platform/jobs/job';
import { deliverDue } from './deliver';
import { findEnabledWebhooks } from './webhooks.sql';

const POLL_MS = 250;

/**
 * Runs for as long as any webhook is enabled. It polls, because a NOTIFY would make all writers commit
 * one at a time. Each webhook has a lane of its own, so a slow receiver holds up only itself.
 */
export const job: Job = {
  name: 'webhooks',
  schedule: '* * * * *',
  async run(services, signal) {
    const lanes = new Map<number, Promise<unknown>>();
    setMaxListeners(0, signal);
    try {
      while (!signal.aborted) {
        const webhooks = await findEnabledWebhooks(services.db);
        if (webhooks.length === 0 && lanes.size === 0) return;
        for (const { id, hasDue } of webhooks) {
          if (!hasDue || lanes.has(id)) continue;
          const lane = deliverDue(services, id, signal)
            .catch(async (err: unknown) => {
              services.log.error({ err, webhookId: id }, 'a delivery could not be recorded');
              await sleep(20 * POLL_MS, null, { signal }).catch(() => {});
            })
            .finally(() => lanes.delete(id));
          lanes.set(id, lane);
        }
        await sleep(POLL_MS, null, { signal }).catch(() => {});
      }
    } finally {
      await Promise.all(lanes.values());
    }
  },
};
