import { IS_RECOVERABLE, IS_RETAINED } from '@/lib/server/documents/chain/retention.sql';
import { TICKET_SECONDS } from '@/lib/server/library/sharing/tickets';
import { idsOf } from '@/lib/server/platform/batches';
import { one, type Queryable } from '@/lib/server/platform/database/database';
import { sql, type Sql } from '@/lib/server/platform/database/sql';
import { IS_CURRENT } from '@/lib/server/policy/revocation/lapses.sql';

// Each takes at most `limit` rows, and passes over those that a request has locked.

async function countChanged(db: Queryable, change: Sql): Promise<number> {
  const counted = db.query<{ count: number }>(
    sql`WITH changed AS (${change} RETURNING 1) SELECT count(*) FROM changed`,
  );
  return (await one(counted)).count;
}

/** Locking the document orders this against a hold that is being placed on it. */
export function deleteExpiredRecoverables(db: Queryable, limit: number): Promise<number> {
  return countChanged(
    db,
    sql`DELETE FROM recoverables WHERE event_id IN (
      SELECT r.event_id FROM recoverables r JOIN documents d ON d.id = r.document_id WHERE NOT ${IS_RECOVERABLE}
      LIMIT ${limit} FOR UPDATE OF r SKIP LOCKED FOR SHARE OF d SKIP LOCKED)`,
  );
}

/** The states that no visitor can reach again. A link's last of each version stays, in case later versions are deleted. */
export function deleteSpentShareStates(db: Queryable, limit: number): Promise<number> {
  return countChanged(
    db,
    sql`DELETE FROM share_states WHERE id IN (
      SELECT state.id FROM share_states state JOIN shares s ON s.id = state.share_id
      WHERE NOT ${IS_CURRENT} OR EXISTS (
        SELECT FROM share_states later WHERE later.share_id = s.id AND later.id > state.id AND later.version_id = state.version_id
          AND later.created_at < now() - make_interval(secs => ${TICKET_SECONDS}))
      LIMIT ${limit} FOR UPDATE OF state SKIP LOCKED)`,
  );
}

/** A window can start again at any moment, and Prisma's `deleteMany` with a limit would not look at the row again. */
export function deleteSpentThrottles(db: Queryable, limit: number): Promise<number> {
  return countChanged(
    db,
    sql`DELETE FROM throttles WHERE key IN (
      SELECT key FROM throttles WHERE resets_at <= now() LIMIT ${limit} FOR UPDATE SKIP LOCKED)`,
  );
}

/** Documents whose lock expired before `time`, and that nothing retains. */
export async function lockLongExpired(tx: Queryable, time: Date, limit: number): Promise<number[]> {
  return idsOf(
    await tx.query<{ id: number }>(sql`
    SELECT d.id FROM documents d WHERE d.lock_owner_id IS NOT NULL AND d.lock_expires_at <= ${time} AND NOT ${IS_RETAINED}
    LIMIT ${limit} FOR NO KEY UPDATE SKIP LOCKED`),
  );
}

/** Documents that went to the trash before `time`, and that nothing retains. */
export async function lockLongTrashed(tx: Queryable, time: Date, limit: number): Promise<number[]> {
  return idsOf(
    await tx.query<{ id: number }>(sql`
    SELECT d.id FROM documents d WHERE d.trashed AND d.trashed_at <= ${time} AND NOT ${IS_RETAINED}
    ORDER BY d.trashed_at, d.id LIMIT ${limit} FOR UPDATE SKIP LOCKED`),
  );
}
