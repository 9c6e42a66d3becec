import { one, type Queryable } from './database';
import { sql } from './sql';

/** Prisma cannot name the database's clock, and all processes must agree on the time. */
export async function databaseTime(db: Queryable): Promise<Date> {
  return (await one(db.query<{ now: Date }>(sql`SELECT clock_timestamp() AS now`))).now;
}
