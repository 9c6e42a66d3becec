import { sql } from '@/lib/server/platform/database/sql';
import type { Job } from '@/lib/server/platform/jobs/job';

const LOG_DAYS = 30;

export const job: Job = {
  name: 'expire-deliveries',
  schedule: '41 3 * * *',
  async run({ db }) {
    // A write that was under way when its webhook was deleted leaves a delivery behind.
    await db.query(sql`DELETE FROM webhook_deliveries
      WHERE (status <> 'pending' AND created_at < now() - make_interval(days => ${LOG_DAYS}))
        OR webhook_id NOT IN (SELECT id FROM webhooks)`);
  },
};
