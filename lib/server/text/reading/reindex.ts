import type { Services } from '@/lib/server/platform/services/context';
import { ADVISORY_LOCKS } from '@/lib/server/platform/database/advisory-locks';
import { one, type Database } from '@/lib/server/platform/database/database';
import { withSession } from '@/lib/server/platform/database/session';
import { raw, sql } from '@/lib/server/platform/database/sql';
import { indexDetails } from '../index/index-details';
import { stopReaders } from './read-blob';
import { LANE_JOBS, readPending } from './read-pending';

export type ReindexScope = 'all' | 'failed' | 'without-text';

const BLOBS_OF: Record<ReindexScope, string> = {
  all: 'TRUE',
  failed: "text_status = 'failed'",
  'without-text': "text_status <> 'ready'",
};
const BATCH = 1000;

/** Queues blobs to be read again, and gives their number. Each stays searchable by its old text until then. */
export async function queueReindex({ db, nudge }: Services, scope: ReindexScope): Promise<number> {
  let queued = 0;
  // In batches, because an upload of the same bytes waits for its blob's row.
  for (let after = 0; ;) {
    const blobs = await db.query<{ id: number }>(
      sql`UPDATE blobs SET text_status = 'pending', text_error = NULL WHERE id = ANY (ARRAY(
        SELECT id FROM blobs WHERE id > ${after} AND ${raw(BLOBS_OF[scope])} ORDER BY id LIMIT ${BATCH})) RETURNING id`,
      { adHoc: true },
    );
    if (blobs.length === 0) break;
    queued += blobs.length;
    after = Math.max(...blobs.map(({ id }) => id));
  }
  if (scope === 'all') await db.query(sql`INSERT INTO stale_details (version_id) SELECT id FROM versions`);
  nudge(LANE_JOBS.quick);
  nudge('index-details');
  return queued;
}

export function countByStatus(db: Database) {
  const count = (status: string) => raw(`count(*) FILTER (WHERE text_status = '${status}') AS ${status}`);
  return one(
    db.query<Record<'pending' | 'ready' | 'none' | 'failed', number>>(
      sql`SELECT ${count('pending')}, ${count('ready')}, ${count('none')}, ${count('failed')} FROM blobs`,
    ),
  );
}

/** Works the queues off in this process, taking turns with a server that is running. */
export async function finishReindex(services: Services & { databaseUrl: string }): Promise<void> {
  while (await indexDetails(services.db));
  try {
    for (const lane of ['quick', 'slow'] as const) {
      await withSession(services.databaseUrl, async (session) => {
        await session.query(
          sql`SELECT 1 FROM pg_advisory_lock(${ADVISORY_LOCKS.job}::int, hashtext(${LANE_JOBS[lane]}))`,
        );
        await readPending(services, lane, new AbortController().signal);
      });
    }
  } finally {
    stopReaders();
  }
}
