import type { Db, Queryable } from '@/lib/server/platform/database/database';
import type { EventSource } from '@/lib/server/policy/events/event';
import { recordEvents } from '@/lib/server/policy/events/record-event';
import { extendRetention, lockDocumentsIn } from '../chain/retention.sql';

/** A folder whose effective retention period has changed. */
export interface PeriodChange {
  folderId: number;
  name: string;
  before: number | null;
  after: number | null;
  hasOwnAudience: boolean;
}

/** Gives the documents in these folders their new period. */
export async function applyPeriods(tx: Queryable, changes: PeriodChange[]): Promise<void> {
  const folderIds = changes.filter(({ after }) => after !== null).map(({ folderId }) => folderId);
  if (folderIds.length === 0) return;
  // A write that is under way has read the old period. Only a statement that starts after it sees its date.
  await extendRetention(tx, await lockDocumentsIn(tx, folderIds));
}

/** For folders whose period changed because of something above them. */
export async function recordInheritedPeriods(
  tx: Db,
  source: EventSource,
  changes: PeriodChange[],
): Promise<void> {
  await recordEvents(
    tx,
    changes.map(({ folderId, name, before, after }) => ({
      source,
      event: {
        type: 'folder.retention_changed',
        folderId,
        subject: name,
        before: { retentionDays: before },
        after: { retentionDays: after, inherited: true },
      },
    })),
  );
}
