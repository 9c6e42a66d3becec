import { sql, type Sql } from '@/lib/server/platform/database/sql';
import { IS_CURRENT } from '@/lib/server/policy/revocation/end-shares';
import { TICKET_SECONDS } from '@/lib/server/library/sharing/tickets';

// A link never reads a version, whose bytes can change under it. It has states of its own, and gives the newest.

const INSERT = sql`INSERT INTO share_states (share_id, version_id, name, blob_id, mime_type)`;

/** A new link gives what its maker sees: the version as it stands, a pending draft included. */
export function firstState(shareId: number): Sql {
  return sql`${INSERT} SELECT s.id, v.id, v.name, v.blob_id, v.mime_type
    FROM shares s JOIN versions v ON v.document_id = s.document_id AND coalesce(v.id = s.version_id, v.successor_id IS NULL)
    WHERE s.id = ${shareId}`;
}

/** Links that already give the head's bytes take its name and number. Only `checksIn` gives following links other bytes. */
export function followHead(documentId: number, checksIn: boolean): Sql {
  return sql`${INSERT} SELECT s.id, v.id, v.name, v.blob_id, v.mime_type
    FROM shares s JOIN versions v ON v.document_id = s.document_id AND v.successor_id IS NULL,
      LATERAL (SELECT * FROM share_states WHERE share_id = s.id ORDER BY id DESC LIMIT 1) given
    WHERE s.document_id = ${documentId} AND ${IS_CURRENT} AND coalesce(s.version_id, v.id) = v.id
      AND (given.blob_id IS NOT DISTINCT FROM v.blob_id OR (${checksIn} AND s.version_id IS NULL))
      AND (given.version_id, given.name, given.blob_id, given.mime_type) IS DISTINCT FROM (v.id, v.name, v.blob_id, v.mime_type)`;
}

/** Whether no visitor can reach the `state` of the link `s` again. The last of each version stays, in case later versions are deleted. */
export const IS_STATE_SPENT = sql`(NOT ${IS_CURRENT} OR EXISTS (
  SELECT FROM share_states later WHERE later.share_id = s.id AND later.id > state.id AND later.version_id = state.version_id
    AND later.created_at < now() - make_interval(secs => ${TICKET_SECONDS})))`;
