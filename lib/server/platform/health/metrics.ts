import { collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import type { Services } from '../services/context';
import { countUnreadBlobs, isWritable } from './health.sql';

const registry = new Registry();
const registers = [registry];

export const METRICS_TYPE = registry.contentType;

/** Labelled by the route's pattern, so that no caller can add series by making up paths. */
export const requestDuration = new Histogram({
  name: 'strongroom_http_request_duration_seconds',
  help: 'Time until an answer began.',
  labelNames: ['method', 'route', 'status'],
  buckets: [0.002, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 5, 30],
  registers,
});

export const jobDuration = new Histogram({
  name: 'strongroom_job_duration_seconds',
  help: 'Time that runs of background jobs took.',
  labelNames: ['name', 'outcome'],
  buckets: [0.1, 1, 10, 60, 600, 3600],
  registers,
});

const gauge = (name: string, help: string) => new Gauge({ name: `strongroom_${name}`, help, registers });
const databaseUp = gauge('database_up', '1 if the database answered this scrape.');
const databaseWritable = gauge('database_writable', '1 if the database answered and takes writes.');
const runnerUp = gauge('job_runner_up', '0 while this process cannot run background jobs.');
const failingJobs = gauge('failing_jobs', 'Background jobs whose last run failed.');
const unreadFiles = gauge('unread_files', 'Stored files that wait to be read for search.');

/** Memory, CPU, open files and event loop lag. */
export function watchProcess(): void {
  collectDefaultMetrics({ register: registry, eventLoopMonitoringPrecision: 50 });
}

/** In Prometheus's text format. It answers without a database too, which is when it is needed most. */
export async function readMetrics({ db, runnerPulse }: Services): Promise<string> {
  const counts = await Promise.all([isWritable(db), db.prisma.jobFailure.count(), countUnreadBlobs(db)]).then(
    ([writable, failing, unread]) => ({ writable, failing, unread }),
    () => null,
  );
  databaseUp.set(counts ? 1 : 0);
  databaseWritable.set(counts?.writable ? 1 : 0);
  runnerUp.set(runnerPulse.stall() ? 0 : 1);
  if (counts) {
    failingJobs.set(counts.failing);
    unreadFiles.set(counts.unread);
  }
  return registry.metrics();
}
