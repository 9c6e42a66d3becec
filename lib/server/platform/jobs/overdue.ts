import type { Queryable } from '../database/database';
import { sql } from '../database/sql';

/** Those of these jobs that no worker has taken from the queue, though there is always one free. */
export async function listOverdueJobs(db: Queryable, names: string[]): Promise<string[]> {
  const rows = await db.query<{ name: string }>(sql`
    SELECT DISTINCT task_identifier AS name FROM graphile_worker.jobs
    WHERE task_identifier = ANY (${names}::text[]) AND locked_at IS NULL AND attempts < max_attempts
      AND run_at < now() - interval '1 minute'
    ORDER BY name`);
  return rows.map(({ name }) => name);
}
