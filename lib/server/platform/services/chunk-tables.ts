import { StoreError } from '@/storage/content-store';
import type { ChunkTables } from '@/storage/database/database-store';
import type { Queryable } from '../database/database';
import { codeOf, isDiskFull, isUniqueViolation } from '../database/faults';
import {
  deleteObject,
  findObjectSize,
  insertChunk,
  insertLastChunk,
  readFromChunk,
} from './content-chunks.sql';

function databaseFault(cause: unknown): never {
  if (isDiskFull(cause)) throw new StoreError('full', "The database's disk has no room.", { cause });
  throw new StoreError(
    'unavailable',
    `The database store cannot be used (${codeOf(cause) ?? 'no connection'}).`,
    { cause },
  );
}

/** What the database store keeps its chunks in. */
export function chunkTables(db: Queryable): ChunkTables {
  return {
    size: (key) => findObjectSize(db, key).catch(databaseFault),
    remove: (key) => deleteObject(db, key).catch(databaseFault),
    insert: (chunk) => insertChunk(db, chunk).catch(databaseFault),
    insertLast: (chunk, others) => insertLastChunk(db, chunk, others).catch(databaseFault),
    read: (key, position, length) => readFromChunk(db, key, position, length).catch(databaseFault),
    isKeyTaken: (error) => isUniqueViolation((error as Error).cause),
  };
}
