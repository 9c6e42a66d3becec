import type { Queryable } from '@/lib/server/platform/database/database';
import { isoTime, raw, sql, type Sql } from '@/lib/server/platform/database/sql';
import { Problem } from '@/lib/server/platform/problem';

/** Whether a retention period or a legal hold protects the document `d`. Everything that destroys asks this. */
export const IS_RETAINED = raw(
  '(d.hold_reason IS NOT NULL OR coalesce(d.retain_until > statement_timestamp(), false))',
);

/** Whether the replaced bytes `r` of the document `d` are still kept. A lock's base is, for as long as the lock. */
export const IS_RECOVERABLE = sql`(r.expires_at > statement_timestamp() OR ${IS_RETAINED}
  OR r.blob_id IS NOT DISTINCT FROM d.lock_base_blob_id)`;

/** Throws `retained` if any matching document `d` is protected. */
export async function refuseIfRetained(tx: Queryable, which: Sql): Promise<void> {
  const [kept] = await tx.query<{ id: number; held: boolean; until: string }>(sql`
    SELECT d.id, d.hold_reason IS NOT NULL AS held, ${isoTime(raw('d.retain_until'))} AS until
    FROM documents d WHERE ${which} AND ${IS_RETAINED} LIMIT 1`);
  if (!kept) return;
  const reason = kept.held ? 'is under a legal hold' : `is retained until ${kept.until}`;
  throw new Problem('retained', `Document ${kept.id} ${reason}, so nothing of it can be deleted.`, {
    documentId: kept.id,
  });
}

/**
 * Keeps each matching document `d` for its folder's period, counted from its last change.
 * The date only ever moves later. Lock the documents first, or a change that is under way is missed.
 */
export async function extendRetention(tx: Queryable, which: Sql): Promise<void> {
  const end = raw('greatest(v.modified, v.stored_at) + make_interval(days => f.effective_retention_days)');
  await tx.query(sql`
    UPDATE documents d SET retain_until = ${end} FROM folders f, versions v
    WHERE ${which} AND f.id = d.folder_id AND v.document_id = d.id AND v.successor_id IS NULL
      AND ${end} > coalesce(d.retain_until, '-infinity')`);
}
