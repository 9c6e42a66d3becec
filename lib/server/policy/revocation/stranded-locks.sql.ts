import { mayWrite } from '../access/visibility.sql';
import type { Queryable } from '@/lib/server/platform/database/database';
import { raw, sql } from '@/lib/server/platform/database/sql';
import { recordDocumentEvents, type EventSource } from '../events/record-event';
import { IS_LOCKED } from '@/lib/server/documents/chain/file-columns.sql';

/** The assignments that leave a document free. */
export const NO_LOCK =
  raw(`lock_owner_id = NULL, locked_at = NULL, lock_expires_at = NULL, lock_ttl_seconds = NULL,
  lock_base = NULL, lock_base_blob_id = NULL, lock_has_draft = false`);

/** Frees the documents whose holder can no longer write to them. */
export async function releaseStrandedLocks(tx: Queryable, source: EventSource): Promise<void> {
  const stranded = await tx.query<{ id: number }>(sql`
    SELECT d.id FROM documents d JOIN users holder ON holder.id = d.lock_owner_id
    WHERE ${IS_LOCKED} AND NOT ${mayWrite(raw('holder'), raw('d.folder_id'))}
    ORDER BY d.id FOR NO KEY UPDATE OF d`);
  if (stranded.length === 0) return;

  const which = sql`d.id = ANY (${stranded.map(({ id }) => id)}::int[])`;
  await recordDocumentEvents(tx, source, 'document.lock_broken', which, {
    reason: 'The holder lost write access.',
  });
  await tx.query(sql`UPDATE documents d SET ${NO_LOCK} WHERE ${which}`);
}
