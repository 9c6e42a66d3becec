import type { Services } from '@/lib/server/platform/services/context';
import { one } from '@/lib/server/platform/database/database';
import { raw, sql, type Sql } from '@/lib/server/platform/database/sql';
import { IS_RECOVERABLE, IS_RETAINED } from '@/lib/server/documents/chain/retention';
import type { Job } from '@/lib/server/platform/jobs/job';
import { NO_LOCK } from '@/lib/server/policy/revocation/stranded-locks.sql';
import { IS_STATE_SPENT } from '@/lib/server/documents/chain/published.sql';

const BATCH = 2000;

const SPENT = {
  sessions: raw('expires_at <= now()'),
  account_links: raw('expires_at <= now()'),
  throttles: raw('resets_at <= now()'),
  idempotency_keys: raw("created_at <= now() - interval '24 hours'"),
};

const deleteSpent = ([table, isSpent]: [string, Sql]) => sql`
  DELETE FROM ${raw(table)} WHERE ${isSpent} AND ctid = ANY (ARRAY(
    SELECT ctid FROM ${raw(table)} WHERE ${isSpent} LIMIT ${BATCH} FOR UPDATE SKIP LOCKED))`;

// Locking the document orders this against a hold that is being placed on it.
const DELETE_RECOVERABLES = sql`
  DELETE FROM recoverables WHERE event_id IN (
    SELECT r.event_id FROM recoverables r JOIN documents d ON d.id = r.document_id WHERE NOT ${IS_RECOVERABLE}
    LIMIT ${BATCH} FOR UPDATE OF r SKIP LOCKED FOR SHARE OF d SKIP LOCKED)`;

const DELETE_SHARE_STATES = sql`
  DELETE FROM share_states WHERE id IN (
    SELECT state.id FROM share_states state JOIN shares s ON s.id = state.share_id WHERE ${IS_STATE_SPENT}
    LIMIT ${BATCH} FOR UPDATE OF state SKIP LOCKED)`;

/** An expired lock stays in its row, and so keeps its base, until the base's recovery time is over. */
const clearStaleLocks = (days: number) => sql`
  UPDATE documents SET ${NO_LOCK} WHERE id IN (
    SELECT d.id FROM documents d WHERE d.lock_owner_id IS NOT NULL AND NOT ${IS_RETAINED}
      AND d.lock_expires_at <= now() - make_interval(days => ${days})
    LIMIT ${BATCH} FOR NO KEY UPDATE SKIP LOCKED)`;

/** Repeats a change of at most BATCH rows until it is through. Resolves to whether it changed any. */
async function exhaust({ db }: Services, change: Sql, signal: AbortSignal): Promise<boolean> {
  let total = 0;
  for (let count = BATCH; count === BATCH && !signal.aborted; total += count) {
    const counted = sql`WITH changed AS (${change} RETURNING 1) SELECT count(*) FROM changed`;
    ({ count } = await one(db.query<{ count: number }>(counted)));
  }
  return total > 0;
}

/** Forgets what has outlived its use. Nothing of a retained or held document is touched. */
export const job: Job = {
  name: 'expire-records',
  schedule: '9 * * * *',
  async run(services, signal) {
    for (const freesBytes of [
      clearStaleLocks(services.config.RECOVERY_DAYS),
      DELETE_RECOVERABLES,
      DELETE_SHARE_STATES,
    ])
      if (await exhaust(services, freesBytes, signal)) services.nudge('collect');
    for (const table of Object.entries(SPENT)) await exhaust(services, deleteSpent(table), signal);
  },
};
