import { codeOf, isDiskFull, isUniqueViolation } from '@/lib/server/platform/database/faults';
import { StoreError, type ContentStore } from '../content-store';
import { inBlocks } from '../in-blocks';
import { assertSize, objectStream, wholeOrPart } from '../object-stream';
import { OneBehind } from '../one-behind';

/** Runs one statement on a pooled connection, and gives the connection back. */
export type RunSql = <Row>(strings: TemplateStringsArray, ...values: unknown[]) => Promise<Row[]>;

const CHUNK_BYTES = 256 * 1024;
const CHUNKS_PER_DELETE = 1024;

function databaseFault(cause: unknown): never {
  if (isDiskFull(cause)) throw new StoreError('full', "The database's disk has no room.", { cause });
  throw new StoreError(
    'unavailable',
    `The database store cannot be used (${codeOf(cause) ?? 'no connection'}).`,
    { cause },
  );
}

/**
 * Each chunk is a statement of its own, so a slow client never holds a connection or a transaction.
 * An object exists once it has its row in `content_objects`, which arrives with its last chunk.
 */
export function databaseStore(run: RunSql): ContentStore {
  const query: RunSql = <Row>(strings: TemplateStringsArray, ...values: unknown[]) =>
    run<Row>(strings, ...values).catch(databaseFault);

  async function size(key: string): Promise<number | null> {
    // The last chunk is asked too, so that an object which has lost its end is refused before any byte flows.
    const [row] = await query<{ size: number }>`
      SELECT least(size, coalesce((
        SELECT start + octet_length(bytes) FROM content_chunks WHERE key = ${key} ORDER BY start DESC LIMIT 1
      ), 0)) AS size
      FROM content_objects WHERE key = ${key}`;
    return row?.size ?? null;
  }

  async function remove(key: string): Promise<void> {
    await query`DELETE FROM content_objects WHERE key = ${key}`;
    for (let deleted = CHUNKS_PER_DELETE; deleted === CHUNKS_PER_DELETE;) {
      const rows = await query`
        DELETE FROM content_chunks WHERE key = ${key} AND start IN (
          SELECT start FROM content_chunks WHERE key = ${key} LIMIT ${CHUNKS_PER_DELETE})
        RETURNING 1`;
      deleted = rows.length;
    }
  }

  // Only the last chunk waits for the disk, which also brings all before it there.
  function insertChunk(key: string, index: number, bytes: Buffer): Promise<unknown> {
    return query`
      INSERT INTO content_chunks (key, start, bytes)
      SELECT ${key}, ${index * CHUNK_BYTES}, ${bytes} FROM set_config('synchronous_commit', 'off', true)`;
  }

  /** Counts the others first, since a crash of PostgreSQL between two statements may have lost some. */
  async function insertLast(key: string, index: number, bytes: Buffer): Promise<void> {
    const start = index * CHUNK_BYTES;
    const whole = await query`
      WITH chunk AS (INSERT INTO content_chunks (key, start, bytes) VALUES (${key}, ${start}, ${bytes}))
      INSERT INTO content_objects (key, size) SELECT ${key}, ${start + bytes.length}
      WHERE (SELECT count(*) FROM content_chunks WHERE key = ${key}) = ${index} RETURNING 1`;
    if (whole.length === 0)
      throw new StoreError('unavailable', 'The database lost part of an object while it was being written.');
  }

  return {
    name: 'database',
    size,
    remove,

    async write(key, source) {
      const inserts = new OneBehind();
      let begun = false;
      try {
        for await (const { bytes, index, last } of inBlocks(source, () => CHUNK_BYTES)) {
          begun = true;
          await inserts.start(() => (last ? insertLast : insertChunk)(key, index, bytes));
        }
        await inserts.finish();
      } catch (error) {
        await inserts.settle();
        // If the database is away, the collector's `remove` finds the chunks later.
        if (begun && !isUniqueViolation((error as Error).cause)) await remove(key).catch(() => {});
        throw error;
      }
    },

    async read(object, range) {
      assertSize(object, await size(object.key));
      return objectStream(object.key, wholeOrPart(object.size, range), {
        async read(position, wanted) {
          // The driver reads results as text, and base64 is shorter and quicker to decode than bytea's hex.
          const [row] = await query<{ bytes: string }>`
            SELECT encode(substring(bytes FROM least(${position} - start, octet_length(bytes))::int + 1
                                    FOR ${Math.min(wanted, CHUNK_BYTES)}::int), 'base64') AS bytes
            FROM content_chunks WHERE key = ${object.key} AND start <= ${position}
            ORDER BY start DESC LIMIT 1`;
          return row && Buffer.from(row.bytes, 'base64');
        },
      });
    },
  };
}
