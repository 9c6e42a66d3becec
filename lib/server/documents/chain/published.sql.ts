import { sql } from '@/lib/server/platform/database/sql';
import type { Transaction } from '@/lib/server/platform/database/transaction';
import { IS_CURRENT } from '@/lib/server/policy/revocation/lapses.sql';

// A link never reads a version, whose bytes can change under it. It has states of its own, and gives the newest.
// Which bytes become a state is a rule of the chain, decided in the transaction of each change.

const INSERT = sql`INSERT INTO share_states (share_id, version_id, name, blob_id, mime_type)`;

/** A new link gives what its maker sees: the version as it stands, a pending draft included. */
export function publishFirstState(tx: Transaction, shareId: number): void {
  tx.send(sql`${INSERT} SELECT s.id, v.id, v.name, v.blob_id, v.mime_type
    FROM shares s JOIN versions v ON v.document_id = s.document_id AND coalesce(v.id = s.version_id, v.successor_id IS NULL)
    WHERE s.id = ${shareId}`);
}

/** Links that already give the head's bytes take its name and number. Only `checksIn` gives following links other bytes. */
export function publishHead(tx: Transaction, documentId: number, checksIn: boolean): void {
  tx.send(sql`${INSERT} SELECT s.id, v.id, v.name, v.blob_id, v.mime_type
    FROM shares s JOIN versions v ON v.document_id = s.document_id AND v.successor_id IS NULL,
      LATERAL (SELECT * FROM share_states WHERE share_id = s.id ORDER BY id DESC LIMIT 1) given
    WHERE s.document_id = ${documentId} AND ${IS_CURRENT} AND coalesce(s.version_id, v.id) = v.id
      AND (given.blob_id IS NOT DISTINCT FROM v.blob_id OR (${checksIn} AND s.version_id IS NULL))
      AND (given.version_id, given.name, given.blob_id, given.mime_type) IS DISTINCT FROM (v.id, v.name, v.blob_id, v.mime_type)`);
}
