import type { Services } from '../services/context';

/**
 * Background work, exported as `job` from a file named `*.job.ts`. A job takes no payload: it finds
 * its work in the tables, so a lost or doubled run does no harm. One run at a time per installation.
 */
export interface Job {
  name: string;
  /** Five cron fields, in UTC. */
  schedule: string;
  /** `signal` aborts at shutdown; what is left waits for the next run. */
  run(services: Services, signal: AbortSignal): Promise<void>;
}
