import type { Services } from '../context';
import { raw, sql } from '../database/sql';
import { idWindows } from './batches';

const WINDOW = 5000;

/** Whether nothing refers to the blob `b`. Foreign keys refuse the delete if this ever misses a referrer. */
export const IS_UNUSED = raw(`(NOT EXISTS (SELECT FROM versions WHERE blob_id = b.id)
  AND NOT EXISTS (SELECT FROM recoverables WHERE blob_id = b.id)
  AND NOT EXISTS (SELECT FROM documents WHERE lock_base_blob_id = b.id))`);

/** Turns each blob that nothing refers to into a loose object, due at once. */
export async function loosenUnusedBlobs({ db }: Services, signal: AbortSignal): Promise<void> {
  for await (const within of idWindows(db, 'blobs', WINDOW)) {
    if (signal.aborted) return;
    await db.transaction(async (tx) => {
      // A locked row is being claimed by an upload of the same bytes.
      const held = await tx.query<{ id: number }>(
        sql`SELECT b.id FROM blobs b WHERE ${within(raw('b.id'))} AND ${IS_UNUSED} FOR UPDATE SKIP LOCKED`,
        { adHoc: true },
      );
      if (held.length === 0) return;
      // Asked again, because only a statement that starts after the lock sees every earlier claim.
      await tx.query(sql`
        WITH gone AS (
          DELETE FROM blobs b WHERE b.id = ANY (${held.map(({ id }) => id)}::int[]) AND ${IS_UNUSED} RETURNING store, key)
        INSERT INTO loose_objects (store, key, due_at) SELECT store, key, now() - interval '1 second' FROM gone`);
    });
  }
}
