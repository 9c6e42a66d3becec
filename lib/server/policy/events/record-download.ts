import { batched } from '@/lib/server/platform/database/batched';
import type { Database } from '@/lib/server/platform/database/database';
import type { EventSource, NewEvent } from './event';
import { insertEvents } from './events.sql';

const record = batched(insertEvents);

/** Resolves once the download is on record, so no byte leaves unrecorded. Downloads that coincide share a commit. */
export function recordDownload(
  db: Database,
  source: EventSource,
  event: Omit<NewEvent, 'type'>,
): Promise<void> {
  return record(db, { source, event: { ...event, type: 'content.downloaded' } });
}
