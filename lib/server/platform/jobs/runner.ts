import { EventEmitter, setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { WorkerEvents } from 'graphile-worker';
import { createPool } from '../database/pool';
import type { Services } from '../services/context';
import { enqueue, listOverdueJobs } from '../services/queue.sql';
import type { Job } from './job';
import { createJobLocks } from './job-locks';
import { rescueAbandonedRuns } from './rescue';
import { runAlone } from './run-alone';

const RESCUE_EVERY_MS = 5000;
const STOP_PATIENCE_MS = 10_000;

/** Runs every job now, on its schedule and when nudged, until stopped. It outlives a database that goes away. */
export function startJobRunner(
  services: Services & { databaseUrl: string },
  jobs: Job[],
): { stop(): Promise<void> } {
  const { db, log, runnerPulse } = services;
  const shutdown = new AbortController();
  const { signal } = shutdown;
  setMaxListeners(0, signal);
  // One connection listens, and two run the queue's statements.
  const pool = createPool(services.databaseUrl, 3);
  const locks = createJobLocks(services.databaseUrl);
  const taskList = Object.fromEntries(jobs.map((job) => [job.name, runAlone(services, locks, job, signal)]));
  const pause = (milliseconds: number) => sleep(milliseconds, null, { signal }).catch(() => {});

  async function takePulse(): Promise<void> {
    const overdue = await listOverdueJobs(db, Object.keys(taskList));
    if (overdue.length === 0) runnerPulse.beat();
    else runnerPulse.fail(`These jobs are due, but do not start: ${overdue.join(', ')}.`);
  }

  async function runUntilBroken(): Promise<void> {
    const { run, parseCronItems, Logger } = await import('graphile-worker');
    let broken = false;
    const markBroken = () => void (broken = true);
    const runner = await run({
      pgPool: pool,
      taskList,
      concurrency: jobs.length + 1,
      pollInterval: 2000,
      noHandleSignals: true,
      events: new EventEmitter().on('worker:fatalError', markBroken) as WorkerEvents,
      logger: new Logger(() => (level, message) => level !== 'debug' && log.debug(message)),
      parsedCronItems: parseCronItems(
        jobs.map(({ name, schedule }) => ({ task: name, match: schedule, options: { jobKey: name } })),
      ),
    });
    runner.promise.then(markBroken, markBroken);
    try {
      // Makes up for the schedules and nudges that were missed while nothing was running.
      for (const job of jobs) await enqueue(db, job.name);
      while (!signal.aborted && !broken) {
        await rescueAbandonedRuns(db);
        await takePulse();
        await pause(RESCUE_EVERY_MS);
      }
    } finally {
      await runner.stop().catch(() => {});
    }
  }

  async function supervise(): Promise<void> {
    runnerPulse.beat();
    while (!signal.aborted && jobs.length > 0) {
      await runUntilBroken().catch((err: unknown) => {
        runnerPulse.fail(err);
        log.warn({ err }, 'the job runner stopped; starting it again');
      });
      await pause(1000);
    }
    await Promise.all([pool.end(), locks.close()]);
  }

  const finished = supervise();
  return {
    async stop() {
      shutdown.abort();
      await Promise.race([finished, sleep(STOP_PATIENCE_MS, null, { ref: false })]);
    },
  };
}
