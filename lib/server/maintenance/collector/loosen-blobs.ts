import type { Services } from '@/lib/server/platform/services/context';
import { raw, sql, type Sql } from '@/lib/server/platform/database/sql';
import { idWindows } from '@/lib/server/platform/batches';

const WINDOW = 5000;

/**
 * Whether the blob `b` is among the chosen and nothing refers to it. Repeating the choice keeps PostgreSQL
 * from reading every version for each window. Foreign keys refuse the delete if this ever misses a referrer.
 */
const isUnused = (among: (column: Sql) => Sql) => sql`${among(raw('b.id'))}
  AND NOT EXISTS (SELECT FROM versions WHERE blob_id = b.id AND ${among(raw('blob_id'))})
  AND NOT EXISTS (SELECT FROM recoverables WHERE blob_id = b.id AND ${among(raw('blob_id'))})
  AND NOT EXISTS (SELECT FROM share_states WHERE blob_id = b.id AND ${among(raw('blob_id'))})
  AND NOT EXISTS (SELECT FROM documents WHERE lock_base_blob_id = b.id)`;

/** Turns each blob that nothing refers to into a loose object, due at once. */
export async function loosenUnusedBlobs({ db }: Services, signal: AbortSignal): Promise<void> {
  for await (const within of idWindows(db, 'blobs', WINDOW)) {
    if (signal.aborted) return;
    await db.transaction(async (tx) => {
      // A locked row is being claimed by an upload of the same bytes.
      const held = await tx.query<{ id: number }>(
        sql`SELECT b.id FROM blobs b WHERE ${isUnused(within)} FOR UPDATE SKIP LOCKED`,
        { adHoc: true },
      );
      if (held.length === 0) return;
      const isHeld = (column: Sql) => sql`${column} = ANY (${held.map(({ id }) => id)}::int[])`;
      // Asked again, because only a statement that starts after the lock sees every earlier claim.
      await tx.query(sql`
        WITH gone AS (
          DELETE FROM blobs b WHERE ${isUnused(isHeld)} RETURNING store, key)
        INSERT INTO loose_objects (store, key, due_at) SELECT store, key, now() - interval '1 second' FROM gone`);
    });
  }
}
