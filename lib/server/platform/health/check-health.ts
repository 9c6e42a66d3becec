import type { Health } from '@/lib/contracts/health';
import type { Services } from '../services/context';
import { Problem } from '../problem';
import { one } from '../database/database';
import { READ_ONLY_MESSAGE } from '../database/faults';
import { raw, sql } from '../database/sql';

export const IS_WRITABLE = raw("NOT current_setting('transaction_read_only')::boolean");

/** Rejects while the database does not answer or takes no writes. Requests can be served without the jobs. */
export async function checkHealth({ db, runnerPulse }: Services): Promise<Health> {
  const { isWritable } = await one(
    db.query<{ isWritable: boolean }>(sql`SELECT ${IS_WRITABLE} AS "isWritable"`),
  );
  if (!isWritable) throw new Problem('unavailable', READ_ONLY_MESSAGE, { retryAfter: 2 });
  return runnerPulse.stall() ? { status: 'ok', jobs: 'stalled' } : { status: 'ok' };
}
