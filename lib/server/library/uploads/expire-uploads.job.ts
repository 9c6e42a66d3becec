import { databaseTime } from '@/lib/server/platform/database/clock.sql';
import type { Job } from '@/lib/server/platform/jobs/job';
import { COLLECTOR_JOB } from './discard-upload';

/** Their parts go to the collector, by the trigger on `upload_parts`. */
export const job: Job = {
  name: 'expire-uploads',
  schedule: '*/15 * * * *',
  async run({ db, log, nudge }) {
    const { count } = await db.prisma.upload.deleteMany({
      where: { expiresAt: { lte: await databaseTime(db) } },
    });
    if (count === 0) return;
    log.info({ count }, 'expired uploads were removed');
    nudge(COLLECTOR_JOB);
  },
};
