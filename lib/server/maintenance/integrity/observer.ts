import type { Queryable } from '@/lib/server/platform/database/database';
import { sql } from '@/lib/server/platform/database/sql';

/** A document that a fault touches, and which part of it. */
export interface Affected {
  documentId: number;
  name: string | null;
  part: string;
  trashed: boolean;
}

export interface Finding {
  problem: string;
  affected: Affected[];
}

/** How long work tells the operator what it is doing. It keeps no list itself, so its memory stays flat. */
export interface Observer {
  begin(step: string, total: number, unit: 'bytes' | 'items'): void;
  advance(amount: number): void;
  found(finding: Finding): void;
}

/** Passes bytes on, and counts them as progress. All of `size` counts in the end, even if they fail. */
export async function* observed(bytes: AsyncIterable<Uint8Array>, size: number, observer: Observer) {
  let left = size;
  try {
    for await (const chunk of bytes) {
      left -= chunk.length;
      observer.advance(chunk.length);
      yield chunk;
    }
  } finally {
    observer.advance(left);
  }
}

/** Names every version, and every recoverable state, that holds these bytes. */
export async function contentFinding(db: Queryable, sha256: string, problem: string): Promise<Finding> {
  const affected = await db.query<Affected>(sql`
    WITH blob AS (SELECT id FROM blobs WHERE sha256 = ${sha256})
    SELECT document_id AS "documentId", name, format('version %s (file %s)', number, id) AS part, trashed
      FROM versions WHERE blob_id = (TABLE blob)
    UNION ALL
    SELECT d.id, r.name, format('replaced content (event %s)', r.event_id), d.trashed
      FROM recoverables r JOIN documents d ON d.id = r.document_id WHERE r.blob_id = (TABLE blob)
    UNION ALL
    SELECT id, lock_base ->> 'name', 'the content from before its check-out', trashed
      FROM documents WHERE lock_base_blob_id = (TABLE blob)
    UNION ALL
    SELECT DISTINCT v.document_id, s.name, format('what link %s gives', s.share_id), v.trashed
    FROM share_states s JOIN versions v ON v.id = s.version_id WHERE s.blob_id = (TABLE blob) AND v.blob_id IS DISTINCT FROM s.blob_id
    ORDER BY 1, 3`);
  return { problem: `Content ${sha256}: ${problem}`, affected };
}
