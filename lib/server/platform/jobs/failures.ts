import type { Queryable } from '../database/database';
import { sql } from '../database/sql';

export interface FailedJob {
  name: string;
  error: string;
  /** Runs that have failed in a row. */
  failures: number;
  failedAt: Date;
}

/** The jobs whose last run failed. Each is tried again, with growing waits, and leaves the list when it succeeds. */
export function listFailedJobs(db: Queryable): Promise<FailedJob[]> {
  return db.query(sql`SELECT name, error, failures, failed_at AS "failedAt" FROM job_failures ORDER BY name`);
}

export async function recordFailure(db: Queryable, name: string, error: unknown): Promise<void> {
  const message = (error instanceof Error ? error.message : String(error)).replaceAll('\0', '');
  await db.query(sql`
    INSERT INTO job_failures (name, error) VALUES (${name}, ${message})
    ON CONFLICT (name) DO UPDATE SET error = excluded.error, failures = job_failures.failures + 1, failed_at = now()`);
}

export async function clearFailure(db: Queryable, name: string): Promise<void> {
  await db.query(sql`DELETE FROM job_failures WHERE name = ${name}`);
}
