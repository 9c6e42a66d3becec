import { one, type Queryable } from '@/lib/server/platform/database/database';
import { raw, sql, type Sql } from '@/lib/server/platform/database/sql';
import { rowsById } from '@/lib/server/platform/batches';
import type { HashedBlob } from '@/lib/server/documents/content/checked-bytes';

const COLUMNS = raw('id, sha256, size, store, key, damaged');

/** The matching blobs that exist now, a page at a time, and their size in all. */
export async function listBlobs(db: Queryable, which: Sql = raw('TRUE')) {
  const { last, bytes } = await one(
    db.query<{ last: number; bytes: number }>(
      sql`SELECT coalesce(max(id), 0) AS last, coalesce(sum(size), 0)::bigint AS bytes FROM blobs WHERE ${which}`,
    ),
  );
  const blobs = rowsById((after) =>
    db.query<HashedBlob>(
      sql`SELECT ${COLUMNS} FROM blobs WHERE id > ${after} AND id <= ${last} AND ${which} ORDER BY id LIMIT 1000`,
    ),
  );
  return { bytes, blobs };
}

export async function findBlob(db: Queryable, id: number): Promise<HashedBlob | undefined> {
  return (await db.query<HashedBlob>(sql`SELECT ${COLUMNS} FROM blobs WHERE id = ${id}`))[0];
}

/** False if the blob has moved or gone since it was read, so that the verdict is on a copy it no longer has. */
export async function markDamaged(db: Queryable, blob: HashedBlob, damaged: boolean): Promise<boolean> {
  const marked = await db.query(sql`
    UPDATE blobs SET damaged = ${damaged} WHERE id = ${blob.id} AND store = ${blob.store} AND key = ${blob.key} RETURNING 1`);
  return marked.length > 0;
}
