import { ADVISORY_LOCKS } from '../database/advisory-locks.sql';
import type { Queryable } from '../database/database';
import { sql } from '../database/sql';

// The queue belongs to graphile-worker, whose tables and functions Prisma does not know.

/** The job's name is also its key in the queue, so at most one run of it is ever waiting. */
export async function enqueue(db: Queryable, name: string, delaySeconds = 0): Promise<void> {
  await db.query(sql`
    SELECT 1 FROM graphile_worker.add_job(
      ${name}::text, job_key => ${name}::text, run_at => now() + make_interval(secs => ${delaySeconds}))`);
}

/** Those of these jobs that no worker has taken from the queue, though there is always one free. */
export async function listOverdueJobs(db: Queryable, names: string[]): Promise<string[]> {
  const rows = await db.query<{ name: string }>(sql`
    SELECT DISTINCT task_identifier AS name FROM graphile_worker.jobs
    WHERE task_identifier = ANY (${names}::text[]) AND locked_at IS NULL AND attempts < max_attempts
      AND run_at < now() - interval '1 minute'
    ORDER BY name`);
  return rows.map(({ name }) => name);
}

/** The runs that the queue takes to be under way, though no process holds the job's lock. */
export function findAbandonedRuns(db: Queryable) {
  return db.query<{ id: number; name: string; worker: string | null }>(sql`
    SELECT id, task_identifier AS name, locked_by AS worker FROM graphile_worker.jobs
    WHERE CASE
      WHEN locked_at IS NULL THEN attempts >= max_attempts
      WHEN locked_at < now() - interval '5 seconds'
        THEN pg_try_advisory_xact_lock(${ADVISORY_LOCKS.job}::int, hashtext(task_identifier))
    END`);
}

export async function dropRun(
  tx: Queryable,
  { id, worker }: { id: number; worker: string | null },
): Promise<void> {
  if (worker) await tx.query(sql`SELECT graphile_worker.force_unlock_workers(${[worker]}::text[])`);
  await tx.query(sql`SELECT 1 FROM graphile_worker.complete_jobs(${[id]}::bigint[])`);
}

/** Waits until no process runs the job, and keeps them from it until the session ends. */
export async function takeJobLock(session: Queryable, name: string): Promise<void> {
  await session.query(sql`SELECT 1 FROM pg_advisory_lock(${ADVISORY_LOCKS.job}::int, hashtext(${name}))`);
}
