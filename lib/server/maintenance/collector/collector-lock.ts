import { ADVISORY_LOCKS } from '@/lib/server/platform/database/advisory-locks';
import type { Queryable } from '@/lib/server/platform/database/database';
import { withSession } from '@/lib/server/platform/database/session';
import { sql } from '@/lib/server/platform/database/sql';
import type { OpenServices } from '@/lib/server/platform/services/open-services';

const LOCK = sql`${ADVISORY_LOCKS.collector}::int, hashtext('')`;

/** False while something needs the stored bytes to stay. Otherwise held until the transaction ends. */
export async function tryCollectorLock(tx: Queryable): Promise<boolean> {
  return (await tx.query(sql`SELECT WHERE pg_try_advisory_xact_lock(${LOCK})`)).length > 0;
}

/**
 * Until `work` ends, the bytes of every blob that `session` can see stay where they are. The session is
 * one connection of its own, so the promise cannot outlive the process that asked for it.
 */
export function withCollectorPaused<Result>(
  services: OpenServices,
  work: (session: Queryable) => Promise<Result>,
): Promise<Result> {
  return withSession(services.databaseUrl, async (session) => {
    await session.query(sql`SELECT pg_advisory_lock_shared(${LOCK})`);
    return work(session);
  }).finally(() => services.nudge('collect'));
}
