import { jobDuration } from '../health/metrics';
import type { Services } from '../services/context';
import { enqueue } from '../services/queue.sql';
import { clearFailure, recordFailure } from './failures';
import type { Job } from './job';
import type { JobLocks } from './job-locks';

/** The queue's task for a job, which never runs it twice at once, in this process or across them. */
export function runAlone(
  services: Services,
  locks: JobLocks,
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
    const release = await locks.take(job.name, () => run.abort());
    // The run in the other process may already be past the work that this one was called for.
    if (!release) return enqueue(db, job.name, 1);
    try {
      do {
        wantedAgain = false;
        await runTimed(run.signal);
      } while (wantedAgain && !run.signal.aborted);
      if (run.signal.aborted) wantedAgain = true;
      else await clearFailure(db, job.name);
    } finally {
      await release();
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
      // Queued before this run leaves the queue, so that an empty queue means that no run is owed.
      if (wantedAgain) await enqueue(db, job.name).catch(() => services.nudge(job.name));
    }
  };
}
