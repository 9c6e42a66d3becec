import { statfs } from 'node:fs/promises';
import path from 'node:path';
import type { StorageUsage } from '@/lib/contracts/storage';
import { STORE_NAMES } from '@/storage/content-store';
import { requireAdmin } from '@/lib/server/policy/access/roles';
import type { Context } from '@/lib/server/platform/services/context';
import { one } from '@/lib/server/platform/database/database';
import { sql } from '@/lib/server/platform/database/sql';
import { listFailedJobs } from '@/lib/server/platform/jobs/failures';
import { lastSuccess } from './last-runs';

type Use = keyof StorageUsage['uses'];

interface Share {
  store: string;
  use: Use;
  count: number;
  bytes: number;
  saved: number;
  damaged: number;
}

const SHARES = sql`
  WITH used AS (
    SELECT blob_id, count(*) AS copies, min(CASE WHEN trashed THEN 3 WHEN successor_id IS NULL THEN 1 ELSE 2 END) AS rank
    FROM versions WHERE blob_id IS NOT NULL GROUP BY blob_id),
  kept AS (SELECT blob_id FROM recoverables UNION SELECT blob_id FROM share_states
    UNION SELECT lock_base_blob_id FROM documents WHERE lock_base_blob_id IS NOT NULL)
  SELECT b.store, coalesce((ARRAY['current', 'earlier', 'trash'])[used.rank],
      CASE WHEN kept.blob_id IS NULL THEN 'unused' ELSE 'recoverable' END) AS use,
    count(*), sum(b.size)::bigint AS bytes, coalesce(sum(b.size * (used.copies - 1)), 0)::bigint AS saved,
    count(*) FILTER (WHERE b.damaged) AS damaged
  FROM blobs b LEFT JOIN used ON used.blob_id = b.id LEFT JOIN kept ON kept.blob_id = b.id GROUP BY 1, 2`;

const TOTALS = sql`
  SELECT (SELECT count(*) FROM documents) AS documents, (SELECT count(*) FROM versions) AS versions,
    pg_database_size(current_database()) AS database,
    ${lastSuccess('backup')} AS "lastBackup", ${lastSuccess('verify')} AS "lastVerified"`;

/** The store's folder is only made at the first upload. */
async function freeBytes(folder: string): Promise<number | null> {
  const disk = await statfs(folder)
    .catch(() => statfs(path.dirname(folder)))
    .catch(() => null);
  return disk && disk.bavail * disk.bsize;
}

export async function getStorage({ actor, config, db, runnerPulse }: Context): Promise<StorageUsage> {
  requireAdmin(actor);
  const [shares, totals, failedJobs, free] = await Promise.all([
    db.query<Share>(SHARES, { adHoc: true }),
    one(
      db.query<Pick<StorageUsage, 'documents' | 'versions' | 'database' | 'lastBackup' | 'lastVerified'>>(
        TOTALS,
      ),
    ),
    listFailedJobs(db),
    freeBytes(config.STORE_ROOT),
  ]);
  const sum = (field: Exclude<keyof Share, 'store' | 'use'>, counts = (_share: Share) => true) =>
    shares.filter(counts).reduce((total, share) => total + share[field], 0);
  const usedFor = (use: Use) => sum('bytes', (share) => share.use === use);
  const stores = STORE_NAMES.map((name) => ({
    name,
    current: name === config.STORE,
    count: sum('count', ({ store }) => store === name),
    bytes: sum('bytes', ({ store }) => store === name),
    free: name === 'filesystem' ? free : null,
  }));
  const stall = runnerPulse.stall();

  return {
    ...totals,
    stored: sum('bytes'),
    saved: sum('saved'),
    damaged: sum('damaged'),
    uses: {
      current: usedFor('current'),
      earlier: usedFor('earlier'),
      trash: usedFor('trash'),
      recoverable: usedFor('recoverable'),
      unused: usedFor('unused'),
    },
    stores: stores.filter(({ current, count }) => current || count > 0),
    stalledJobs: stall && { since: stall.since.toISOString(), error: stall.error },
    failedJobs: failedJobs.map((job) => ({ ...job, failedAt: job.failedAt.toISOString() })),
  };
}
