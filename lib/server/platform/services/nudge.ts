import type { Logger } from 'pino';
import type { Queryable } from '../database/database';
import { enqueue } from './queue.sql';

const GATHER_MS = 20;
const MIN_GAP_MS = 500;

/** However many requests nudge a job, it costs at most two writes a second. */
export function createNudger(db: Queryable, log: Logger) {
  const timers = new Map<string, NodeJS.Timeout>();
  const lastSent = new Map<string, number>();

  async function send(name: string): Promise<void> {
    clearTimeout(timers.get(name));
    timers.delete(name);
    lastSent.set(name, performance.now());
    await enqueue(db, name).catch((err: unknown) => log.debug({ err, job: name }, 'a nudge was lost'));
  }

  return {
    nudge(name: string): void {
      if (timers.has(name)) return;
      const wait = Math.max(GATHER_MS, (lastSent.get(name) ?? -Infinity) + MIN_GAP_MS - performance.now());
      timers.set(name, setTimeout(send, wait, name).unref());
    },
    async flush(): Promise<void> {
      await Promise.all([...timers.keys()].map(send));
    },
  };
}
