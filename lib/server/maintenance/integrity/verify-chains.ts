import { one, type Queryable } from '@/lib/server/platform/database/database';
import { raw, sql } from '@/lib/server/platform/database/sql';
import { idWindows } from '@/lib/server/platform/batches';
import type { Affected, Observer } from './observer';

const WINDOW = 2000;

// With one first version, links that agree both ways and ids that rise along them, a chain is one line.
const VERSION_FAULT = raw(`CASE
  WHEN v.ancestor_id IS NULL AND v.id <> v.document_id THEN 'It has no ancestor, but is not the first version.'
  WHEN v.ancestor_id >= v.id OR v.successor_id <= v.id THEN 'Its links run backwards.'
  WHEN v.ancestor_id IS NOT NULL AND NOT coalesce((SELECT a.successor_id = v.id AND a.document_id = v.document_id
    FROM versions a WHERE a.id = v.ancestor_id), false) THEN 'Its ancestor is gone, or does not lead to it.'
  WHEN v.successor_id IS NOT NULL AND NOT coalesce((SELECT s.ancestor_id = v.id AND s.document_id = v.document_id
    FROM versions s WHERE s.id = v.successor_id), false) THEN 'Its successor is gone, or does not come from it.'
  WHEN v.size IS DISTINCT FROM (SELECT size FROM blobs WHERE id = v.blob_id) THEN 'Its size is not that of its content.'
END`);

const DOCUMENT_FAULT = raw(`CASE
  WHEN NOT EXISTS (SELECT FROM versions WHERE id = d.id AND document_id = d.id) THEN 'Its first version is gone.'
  WHEN (SELECT count(*) FROM versions WHERE document_id = d.id AND successor_id IS NULL) <> 1
    THEN 'It does not have exactly one newest version.'
  WHEN (d.lock_base #>> '{content,blobId}')::int IS DISTINCT FROM d.lock_base_blob_id
    THEN 'Its lock does not keep the content that it would go back to.'
END`);

/** Each document is judged within one statement, so writes that go on cannot look like faults. */
export async function verifyChains(db: Queryable, observer: Observer) {
  const counts = await one(
    db.query<{ documents: number; versions: number; windows: number }>(sql`
      SELECT count(*) AS documents, (SELECT count(*) FROM versions) AS versions,
        coalesce((max(id) - min(id)) / ${WINDOW} + 1, 0) AS windows FROM documents`),
  );
  observer.begin('Checking chains', counts.windows, 'items');
  let broken = 0;
  for await (const within of idWindows(db, 'documents', WINDOW)) {
    const faults = await db.query<Affected & { fault: string }>(
      sql`SELECT * FROM (
        SELECT v.document_id AS "documentId", v.name, format('version %s (file %s)', v.number, v.id) AS part,
          v.trashed, ${VERSION_FAULT} AS fault
        FROM versions v WHERE ${within(raw('v.document_id'))}
        UNION ALL
        SELECT d.id, (SELECT name FROM versions WHERE document_id = d.id ORDER BY id DESC LIMIT 1), 'as a whole',
          d.trashed, ${DOCUMENT_FAULT}
        FROM documents d WHERE ${within(raw('d.id'))}) judged
      WHERE fault IS NOT NULL ORDER BY 1, 3`,
      { adHoc: true },
    );
    for (const { fault, ...affected } of faults)
      observer.found({ problem: `Broken chain: ${fault}`, affected: [affected] });
    broken += faults.length;
    observer.advance(1);
  }
  return { documents: counts.documents, versions: counts.versions, broken };
}
