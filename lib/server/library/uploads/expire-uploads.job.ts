import { sql } from '@/lib/server/platform/database/sql';
import type { Job } from '@/lib/server/platform/jobs/job';
import { COLLECTOR_JOB } from './discard-upload';

/** Their parts go to the collector, by the trigger on `upload_parts`. */
export const job: Job = {
  name: 'expire-uploads',
  schedule: '*/15 * * * *',
  async run({ db, log, nudge }) {
    const expired = await db.query(
      sql`DELETE FROM uploads WHERE expires_at <= clock_timestamp() RETURNING 1`,
    );
    if (expired.length === 0) return;
    log.info({ count: expired.length }, 'expired uploads were removed');
    nudge(COLLECTOR_JOB);
  },
};
