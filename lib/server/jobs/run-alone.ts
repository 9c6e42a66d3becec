import type pg from 'pg';
import type { Services } from '../context';
import { ADVISORY_LOCKS } from '../database/advisory-locks';
import { jobDuration } from '../metrics/metrics';
import { clearFailure, recordFailure } from './failures';
import type { Job } from './job';
import { enqueue } from './nudge';

/**
 * The queue's task for a job. What keeps runs apart is a connection's advisory lock, which ends with
 * its process; the queue's own locks would outlive a killed one by four hours.
 */
export function runAlone(
  services: Services,
  pool: pg.Pool,
  job: Job,
  shutdown: AbortSignal,
): () => Promise<void> {
  const { db, log } = services;
  let current: AbortController | null = null;
  let wantedAgain = false;
  shutdown.addEventListener('abort', () => current?.abort());

  async function runTimed(signal: AbortSignal): Promise<void> {
    const record = jobDuration.startTimer({ name: job.name });
    let outcome = 'failed';
    try {
      await job.run(services, signal);
      outcome = 'done';
    } finally {
      record({ outcome });
    }
  }

  async function runLocked(run: AbortController): Promise<void> {
    const client = await pool.connect();
    const lockLost = () => run.abort();
    client.on('error', lockLost);
    try {
      const lock = await client.query('SELECT 1 WHERE pg_try_advisory_lock($1, hashtext($2))', [
        ADVISORY_LOCKS.job,
        job.name,
      ]);
      // The run in the other process may already be past the work that this one was called for.
      if (!lock.rowCount) return await enqueue(db, job.name, 1);
      do {
        wantedAgain = false;
        await runTimed(run.signal);
      } while (wantedAgain && !run.signal.aborted);
      if (run.signal.aborted) wantedAgain = true;
      else await clearFailure(db, job.name);
    } finally {
      const broken = await client.query('SELECT pg_advisory_unlock_all()').then(
        () => false,
        () => true,
      );
      client.off('error', lockLost).release(broken);
    }
  }

  return async () => {
    wantedAgain = current !== null;
    if (current || shutdown.aborted) return;
    current = new AbortController();
    try {
      await runLocked(current);
    } catch (err) {
      if (shutdown.aborted) return void (wantedAgain = true);
      log.error({ err, job: job.name }, 'a job failed');
      await recordFailure(db, job.name, err);
      throw err;
    } finally {
      current = null;
      if (wantedAgain) services.nudge(job.name);
    }
  };
}
