import { nothing, sql, type Sql } from '../database/sql';
import type { VersionState } from './open-document';

export interface Replacement {
  /** The state whose bytes a change took out of the chain. They stay recoverable. */
  replaced?: VersionState | null;
  /** An earlier event took them out for the time being. Its record starts its time again, if it is still there. */
  wasPending?: boolean;
}

/** An event's insert, extended to keep the bytes that the event replaced for `days`. */
export function keepingReplaced(
  insert: Sql,
  documentId: number,
  { replaced, wasPending }: Replacement,
  days: number,
): Sql {
  if (!replaced?.content) return insert;
  const { blobId, mimeType } = replaced.content;
  const expiry = sql`clock_timestamp() + make_interval(days => ${days})`;
  const renewal = sql`, renewed AS (
    UPDATE recoverables SET expires_at = greatest(expires_at, ${expiry})
    WHERE document_id = ${documentId} AND blob_id = ${blobId} RETURNING 1)`;
  return sql`WITH event AS (${insert}) ${wasPending ? renewal : nothing}
    INSERT INTO recoverables (event_id, document_id, blob_id, name, mime_type, expires_at)
    SELECT id, ${documentId}, ${blobId}, ${replaced.name}, ${mimeType}, ${expiry} FROM event
    ${wasPending ? sql`WHERE NOT EXISTS (SELECT FROM renewed)` : nothing}`;
}
