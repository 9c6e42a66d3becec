import { sql } from '@/lib/server/platform/database/sql';
import type { Job } from '@/lib/server/platform/jobs/job';
import { pruneVocabulary } from './vocabulary';

const DELETED_AT_LAST_RUN = 'passages-deleted';

export const job: Job = {
  name: 'prune-vocabulary',
  schedule: '40 3 * * *',
  async run({ db }, signal) {
    // Ids given out less rows left: unless that has changed, no word can have lost its last passage.
    const [change] = await db.query<{ deleted: string }>(sql`
      SELECT deleted FROM (
        SELECT (coalesce(pg_sequence_last_value('passages_id_seq'), 0) - count(*))::text AS deleted FROM passages) p
      WHERE deleted <> coalesce((SELECT value FROM shared_values WHERE name = ${DELETED_AT_LAST_RUN}), '0')`);
    if (!change) return;
    await pruneVocabulary(db, signal);
    if (signal.aborted) return;
    await db.query(sql`INSERT INTO shared_values (name, value) VALUES (${DELETED_AT_LAST_RUN}, ${change.deleted})
      ON CONFLICT (name) DO UPDATE SET value = excluded.value`);
  },
};
