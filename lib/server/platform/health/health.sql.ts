import { one, type Queryable } from '../database/database';
import { sql } from '../database/sql';

export async function isWritable(db: Queryable): Promise<boolean> {
  const row = await one(
    db.query<{ readOnly: boolean }>(
      sql`SELECT current_setting('transaction_read_only')::boolean AS "readOnly"`,
    ),
  );
  return !row.readOnly;
}

/** Prisma casts an enum in a way that keeps PostgreSQL from the partial index. */
export async function countUnreadBlobs(db: Queryable): Promise<number> {
  return (
    await one(db.query<{ count: number }>(sql`SELECT count(*) FROM blobs WHERE text_status = 'pending'`))
  ).count;
}
