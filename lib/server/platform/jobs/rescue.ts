import { ADVISORY_LOCKS } from '../database/advisory-locks';
import type { Database } from '../database/database';
import { sql } from '../database/sql';
import { enqueue } from './nudge';

/** Queues afresh each run that the queue takes to be under way, though no process holds the job's lock. */
export async function rescueAbandonedRuns(db: Database): Promise<void> {
  const runs = await db.query<{ id: number; name: string; worker: string | null }>(sql`
    SELECT id, task_identifier AS name, locked_by AS worker FROM graphile_worker.jobs
    WHERE CASE
      WHEN locked_at IS NULL THEN attempts >= max_attempts
      WHEN locked_at < now() - interval '5 seconds'
        THEN pg_try_advisory_xact_lock(${ADVISORY_LOCKS.job}::int, hashtext(task_identifier))
    END`);
  for (const { id, name, worker } of runs) {
    await db.transaction(async (tx) => {
      if (worker) await tx.query(sql`SELECT graphile_worker.force_unlock_workers(${[worker]}::text[])`);
      await tx.query(sql`SELECT 1 FROM graphile_worker.complete_jobs(${[id]}::bigint[])`);
      await enqueue(tx, name);
    });
  }
}
