import type { Chunk } from '@/storage/database/database-store';
import type { Queryable } from '../database/database';
import { sql } from '../database/sql';

// The tables of the database store. Prisma can neither cut a range out of a chunk nor skip a statement's sync.

const CHUNKS_PER_DELETE = 1024;

/** The last chunk is asked too, so that an object which has lost its end is refused before any byte flows. */
export async function findObjectSize(db: Queryable, key: string): Promise<number | null> {
  const [row] = await db.query<{ size: number }>(sql`
    SELECT least(size, coalesce((
      SELECT start + octet_length(bytes) FROM content_chunks WHERE key = ${key} ORDER BY start DESC LIMIT 1
    ), 0)) AS size
    FROM content_objects WHERE key = ${key}`);
  return row?.size ?? null;
}

export async function deleteObject(db: Queryable, key: string): Promise<void> {
  await db.query(sql`DELETE FROM content_objects WHERE key = ${key}`);
  for (let deleted = CHUNKS_PER_DELETE; deleted === CHUNKS_PER_DELETE;) {
    const rows = await db.query(sql`
      DELETE FROM content_chunks WHERE key = ${key} AND start IN (
        SELECT start FROM content_chunks WHERE key = ${key} LIMIT ${CHUNKS_PER_DELETE})
      RETURNING 1`);
    deleted = rows.length;
  }
}

/** Only the last chunk waits for the disk, which also brings all before it there. */
export async function insertChunk(db: Queryable, { key, start, bytes }: Chunk): Promise<void> {
  await db.query(sql`
    INSERT INTO content_chunks (key, start, bytes)
    SELECT ${key}, ${start}, ${bytes} FROM set_config('synchronous_commit', 'off', true)`);
}

/** Counts the others first, since a crash of PostgreSQL between two statements may have lost some. */
export async function insertLastChunk(
  db: Queryable,
  { key, start, bytes }: Chunk,
  others: number,
): Promise<boolean> {
  const whole = await db.query(sql`
    WITH chunk AS (INSERT INTO content_chunks (key, start, bytes) VALUES (${key}, ${start}, ${bytes}))
    INSERT INTO content_objects (key, size) SELECT ${key}, ${start + bytes.length}
    WHERE (SELECT count(*) FROM content_chunks WHERE key = ${key}) = ${others} RETURNING 1`);
  return whole.length > 0;
}

/** The driver reads results as text, and base64 is shorter and quicker to decode than bytea's hex. */
export async function readFromChunk(db: Queryable, key: string, position: number, length: number) {
  const [row] = await db.query<{ bytes: string }>(sql`
    SELECT encode(substring(bytes FROM least(${position} - start, octet_length(bytes))::int + 1 FOR ${length}::int), 'base64') AS bytes
    FROM content_chunks WHERE key = ${key} AND start <= ${position}
    ORDER BY start DESC LIMIT 1`);
  return row && Buffer.from(row.bytes, 'base64');
}
