import { sql } from '../database/sql';
import type { Job } from '../jobs/job';

const KEPT_HOURS = 24;

export const job: Job = {
  name: 'expire-idempotency-keys',
  schedule: '23 * * * *',
  async run({ db }) {
    await db.query(
      sql`DELETE FROM idempotency_keys WHERE created_at < now() - make_interval(hours => ${KEPT_HOURS})`,
    );
  },
};
