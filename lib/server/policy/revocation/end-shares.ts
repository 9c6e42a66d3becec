import { mayWrite } from '../access/visibility.sql';
import type { Queryable } from '@/lib/server/platform/database/database';
import { raw, sql, type Sql } from '@/lib/server/platform/database/sql';
import { recordEvents, type EventSource } from '../events/record-event';

/** Whether the link `s` is neither revoked nor expired. */
export const IS_CURRENT = raw(
  '(s.revoked_at IS NULL AND coalesce(s.expires_at > statement_timestamp(), true))',
);

/** Whether the link's `maker` could still make it, to its document `d`. */
export const MAKER_HAS_ACCESS = mayWrite(raw('maker'), raw('d.folder_id'));

/** Revokes the current links `s` that match, by their document `d` or their `maker`. */
export async function endShares(
  tx: Queryable,
  source: EventSource,
  which: Sql,
  reason?: string,
): Promise<void> {
  const ended = await tx.query<{
    shareId: number;
    documentId: number;
    folderId: number;
    subject: string | null;
  }>(sql`
    UPDATE shares s SET revoked_at = clock_timestamp() FROM documents d, users maker
    WHERE d.id = s.document_id AND maker.id = s.created_by_id AND ${IS_CURRENT} AND ${which}
    RETURNING s.id AS "shareId", d.id AS "documentId", d.folder_id AS "folderId",
      (SELECT name FROM versions WHERE document_id = d.id AND successor_id IS NULL) AS subject`);
  if (ended.length === 0) return;
  await recordEvents(
    tx,
    ended.map(({ shareId, ...about }) => ({
      source: { ...source, shareId },
      event: { type: 'share.revoked', ...about, after: reason ? { reason } : null },
    })),
  );
}

/** Such links have already stopped working. This keeps them dead if their maker gets access again. */
export function endStrandedShares(tx: Queryable, source: EventSource, documentId?: number): Promise<void> {
  const among = documentId === undefined ? raw('TRUE') : sql`s.document_id = ${documentId}`;
  return endShares(tx, source, sql`${among} AND NOT ${MAKER_HAS_ACCESS}`, 'Its maker lost write access.');
}

/** A link that has given nothing before this head would be left with older bytes than were shared. */
export function endSharesOfHead(
  tx: Queryable,
  source: EventSource,
  documentId: number,
  headId: number,
): Promise<void> {
  const which = sql`s.document_id = ${documentId}
    AND NOT EXISTS (SELECT FROM share_states WHERE share_id = s.id AND version_id <> ${headId})`;
  return endShares(tx, source, which, 'The version that was shared was deleted.');
}
