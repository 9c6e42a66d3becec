import type { Queryable } from '@/lib/server/platform/database/database';
import { sql } from '@/lib/server/platform/database/sql';
import { recordEvents, type EventSource } from '@/lib/server/policy/events/record-event';
import { extendRetention } from '../chain/retention';
import type { PeriodChange } from '@/lib/server/library/folders/tree';

/** Gives the documents in these folders their new period. */
export async function applyPeriods(tx: Queryable, changes: PeriodChange[]): Promise<void> {
  const folderIds = changes.filter(({ after }) => after !== null).map(({ folderId }) => folderId);
  if (folderIds.length === 0) return;
  const documents = sql`d.folder_id = ANY (${folderIds}::int[])`;
  // A write that is under way has read the old period. Only a statement that starts after it sees its date.
  await tx.query(
    sql`SELECT count(*) FROM (SELECT FROM documents d WHERE ${documents} ORDER BY d.id FOR NO KEY UPDATE) held`,
  );
  await extendRetention(tx, documents);
}

/** For folders whose period changed because of something above them. */
export async function recordInheritedPeriods(
  tx: Queryable,
  source: EventSource,
  changes: PeriodChange[],
): Promise<void> {
  if (changes.length === 0) return;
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
