import { StoreError, type ContentStore } from '../content-store';
import { inBlocks } from '../in-blocks';
import { assertSize, objectStream, wholeOrPart } from '../object-stream';
import { OneBehind } from '../one-behind';

export interface Chunk {
  key: string;
  start: number;
  bytes: Buffer;
}

/** Each method is a statement of its own, and rejects with a `StoreError`. */
export interface ChunkTables {
  size(key: string): Promise<number | null>;
  remove(key: string): Promise<void>;
  insert(chunk: Chunk): Promise<void>;
  /** Makes the object exist. False if it does not have that many other chunks. */
  insertLast(chunk: Chunk, others: number): Promise<boolean>;
  /** At most `length` bytes, and none past the end of the chunk that holds `position`. */
  read(key: string, position: number, length: number): Promise<Buffer | undefined>;
  isKeyTaken(error: unknown): boolean;
}

const CHUNK_BYTES = 256 * 1024;

/** Keeps objects in chunks, so that a slow client never holds a connection or a transaction. */
export function databaseStore(tables: ChunkTables): ContentStore {
  const { size, remove } = tables;

  async function insertLast(chunk: Chunk, others: number): Promise<void> {
    if (!(await tables.insertLast(chunk, others)))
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
          const chunk = { key, start: index * CHUNK_BYTES, bytes };
          await inserts.start(() => (last ? insertLast(chunk, index) : tables.insert(chunk)));
        }
        await inserts.finish();
      } catch (error) {
        await inserts.settle();
        // If the database is away, the collector's `remove` finds the chunks later.
        if (begun && !tables.isKeyTaken(error)) await remove(key).catch(() => {});
        throw error;
      }
    },

    async read(object, range) {
      assertSize(object, await size(object.key));
      return objectStream(object.key, wholeOrPart(object.size, range), {
        read: (position, wanted) => tables.read(object.key, position, Math.min(wanted, CHUNK_BYTES)),
      });
    },
  };
}
