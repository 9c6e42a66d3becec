import { one, type Queryable } from '@/lib/server/platform/database/database';
import { raw, sql } from '@/lib/server/platform/database/sql';

// A restore runs on a connection of its own, and on tables that may be of an older release than Prisma's models.

/** Hands the restored bytes to their blobs, and marks as damaged the blobs that have none. */
export async function claimContent(tx: Queryable, expected: number): Promise<void> {
  const hasBytes = raw(`EXISTS (SELECT FROM loose_objects l
    WHERE l.store = b.store AND l.key = b.key AND l.due_at > '-infinity')`);
  await tx.query(sql`UPDATE blobs b SET damaged = false WHERE damaged AND ${hasBytes}`);
  await tx.query(sql`UPDATE blobs b SET damaged = true WHERE NOT ${hasBytes}`);
  const { count } = await one(
    tx.query<{ count: number }>(sql`
      WITH claimed AS (
        DELETE FROM loose_objects l USING blobs b WHERE l.store = b.store AND l.key = b.key AND NOT b.damaged RETURNING 1)
      SELECT count(*) FROM claimed`),
  );
  if (count !== expected) throw new Error('Some content was removed during the restore. Run it again.');
  // What is left came from an attempt with another snapshot or store.
  await tx.query(sql`UPDATE loose_objects SET due_at = least(due_at, now())`);
}

export async function refuseIfUsed(db: Queryable): Promise<void> {
  const [held] = await db.query<{ accounts: number; documents: number }>(sql`
    SELECT * FROM (SELECT (SELECT count(*) FROM users)::int AS accounts, (SELECT count(*) FROM documents)::int AS documents) held
    WHERE accounts + documents > 0`);
  if (!held) return;
  throw new Error(
    `The target already has data (accounts: ${held.accounts}, documents: ${held.documents}), and is unchanged. ` +
      'Set DATA_DIR to a new folder, or DATABASE_URL to an empty database.',
  );
}

export async function hasTables(db: Queryable): Promise<boolean> {
  return (
    (await db.query(sql`SELECT FROM pg_tables WHERE schemaname = current_schema() AND tablename = 'users'`))
      .length > 0
  );
}

export async function hasMigrationsBesides(db: Queryable, names: string[]): Promise<boolean> {
  return (
    (await db.query(sql`SELECT FROM _prisma_migrations WHERE migration_name <> ALL (${names}::text[])`))
      .length > 0
  );
}

/** Whether the collector has begun to remove any object. */
export async function hasDoomedObjects(db: Queryable): Promise<boolean> {
  return (await db.query(sql`SELECT FROM loose_objects WHERE due_at = '-infinity' LIMIT 1`)).length > 0;
}
