import type { Database } from '../database/database';
import { recordEvents, type EventSource, type NewEvent } from './record-event';

interface Batch {
  entries: { source: EventSource; event: NewEvent }[];
  committed: Promise<void>;
}

const queues = new WeakMap<Database, { open: Batch | null; last: Promise<unknown> }>();

/**
 * Resolves once the download is on record, so no byte leaves unrecorded. Downloads that arrive while
 * one commit is under way share the next, which is why recording costs so little.
 */
export function recordDownload(
  db: Database,
  source: EventSource,
  event: Omit<NewEvent, 'type'>,
): Promise<void> {
  const queue = queues.get(db) ?? { open: null, last: Promise.resolve() };
  queues.set(db, queue);
  if (!queue.open) {
    const entries: Batch['entries'] = [];
    const committed = queue.last.then(() => {
      queue.open = null;
      return recordEvents(db, entries);
    });
    queue.open = { entries, committed };
    queue.last = committed.catch(() => {});
  }
  queue.open.entries.push({ source, event: { ...event, type: 'content.downloaded' } });
  return queue.open.committed;
}
