import type { Health } from '@/lib/contracts/health';
import { READ_ONLY_MESSAGE } from '../database/faults';
import { Problem } from '../problem';
import type { Services } from '../services/context';
import { isWritable } from './health.sql';

/** Rejects while the database does not answer or takes no writes. Requests can be served without the jobs. */
export async function checkHealth({ db, runnerPulse }: Services): Promise<Health> {
  if (!(await isWritable(db))) throw new Problem('unavailable', READ_ONLY_MESSAGE, { retryAfter: 2 });
  return runnerPulse.stall() ? { status: 'ok', jobs: 'stalled' } : { status: 'ok' };
}
