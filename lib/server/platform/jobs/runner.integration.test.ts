import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { holding } from '@/e2e/operator/support';
import { createDatabase, launch, query } from '@/e2e/support';
import { migrate } from '../database/migrate';
import { packageRoot } from '../package-files';
import { listFailedJobs } from './failures';
import { createNudger } from '../services/nudge';
import { enqueue } from '../services/queue.sql';
import { startJobRunner } from './runner';
import { jobServices } from './testing/job-services';

let url: string;
beforeEach(async () => {
  const database = await createDatabase();
  url = database.url;
  await migrate(url);
  onTestFinished(database.drop);
});

function start(run) {
  const services = jobServices(url);
  const runner = startJobRunner(services, [{ name: 'work', schedule: '0 0 1 1 *', run }]);
  onTestFinished(() => runner.stop().then(services.db.close));
  return { ...services, ...runner };
}

const queued = () => query(url, 'SELECT locked_by FROM graphile_worker.jobs');

test('a job runs at the start, and again when nudged', async () => {
  const run = vi.fn();
  const { nudge } = start(run);
  await expect.poll(() => run).toHaveBeenCalledTimes(1);
  nudge('work');
  await expect.poll(() => run).toHaveBeenCalledTimes(2);
});

test('a burst of nudges costs one write', async () => {
  const db = { query: vi.fn(async () => []) };
  const { nudge } = createNudger(db, null as any);
  for (let count = 0; count < 1000; count++) nudge('work');
  await expect.poll(() => db.query).toHaveBeenCalled();
  expect(db.query).toHaveBeenCalledTimes(1);
});

test('two processes never run one job at once, and work that arrives during a run is not missed', async () => {
  let [running, most, waiting] = [0, 0, 0];
  const run = async () => {
    most = Math.max(most, ++running);
    const taken = waiting;
    await sleep(400);
    waiting -= taken;
    running--;
  };
  const processes = [start(run), start(run)];
  await expect.poll(() => most).toBe(1);
  for (let round = 0; round < 12; round++) {
    waiting++;
    processes[round % 2].nudge('work');
    await sleep(130);
  }
  await expect.poll(() => waiting).toBeLessThanOrEqual(0);
  expect(most).toBe(1);
});

test('the queue is never empty while a run is still owed', async () => {
  // This holds the first run after its work, where it is too late to go round again.
  const ending = await holding(url, 'LOCK TABLE job_failures');
  const run = vi.fn();
  const services = { ...jobServices(url), nudge: vi.fn() };
  const runner = startJobRunner(services, [{ name: 'work', schedule: '0 0 1 1 *', run }]);
  onTestFinished(() => runner.stop().then(services.db.close));
  await ending.waitedFor();
  await enqueue(services.db, 'work');
  await expect.poll(queued).toHaveLength(1);
  await ending.release();

  await expect.poll(queued).toEqual([]);
  expect(run).toHaveBeenCalledTimes(2);
});

test('a failed job is listed with its error until it succeeds', async () => {
  const run = vi.fn().mockRejectedValue(new Error('The store is away.'));
  const { db, nudge } = start(run);
  await expect.poll(() => listFailedJobs(db)).toMatchObject([{ name: 'work', error: 'The store is away.' }]);
  run.mockResolvedValue(undefined);
  nudge('work');
  await expect.poll(() => listFailedJobs(db)).toEqual([]);
});

test('the run of a killed process is taken over by another', async () => {
  const script = 'lib/server/platform/jobs/testing/endless-run.ts';
  const doomed = launch([process.execPath, '--import=tsx', script, url], { cwd: packageRoot });
  onTestFinished(() => void doomed.child.kill('SIGKILL'));
  await doomed.printed(/working/);
  doomed.child.kill('SIGSTOP');

  const run = vi.fn();
  start(run);
  // With the survivor's own first run out of the queue, only the rescue can start the job.
  await expect.poll(queued).toContainEqual({ locked_by: null });
  const dropWaiting = 'DELETE FROM graphile_worker._private_jobs WHERE locked_by IS NULL';
  await expect.poll(() => query(url, dropWaiting).then(queued)).toHaveLength(1);
  expect(run).not.toHaveBeenCalled();

  doomed.child.kill('SIGKILL');
  await expect.poll(() => run).toHaveBeenCalled();
  await expect.poll(queued).toEqual([]);
});

test('a run that loses its connection is told to stop, and is run again', async () => {
  const run = vi.fn().mockImplementationOnce((_services, signal) => once(signal, 'abort'));
  start(run);
  await expect.poll(() => run).toHaveBeenCalledTimes(1);
  await query(
    url,
    'SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()',
  );
  await expect.poll(() => run.mock.calls.length).toBeGreaterThan(1);
});

test('stopping aborts the run under way, which does not count as a failure', async () => {
  const run = vi.fn((_services, signal) => sleep(600_000, null, { signal }));
  const { db, stop } = start(run);
  await expect.poll(() => run).toHaveBeenCalled();
  await stop();
  expect(run.mock.settledResults).toMatchObject([{ type: 'rejected' }]);
  expect(await listFailedJobs(db)).toEqual([]);
});
