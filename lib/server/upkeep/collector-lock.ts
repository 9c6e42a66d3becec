import { ADVISORY_LOCKS } from '../database/advisory-locks';
import type { Queryable } from '../database/database';
import { codeOf } from '../database/faults';
import { withSession } from '../database/session';
import { sql } from '../database/sql';
import type { OpenServices } from '../runtime/open-services';

const LOCK_NOT_AVAILABLE = '55P03';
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

/** Rejects if another session is doing the same. The short wait is for one whose process was just killed. */
export async function takeTurn(session: Queryable, verb: 'backup' | 'restore'): Promise<void> {
  try {
    await session.query(sql`SELECT pg_advisory_lock(${ADVISORY_LOCKS.collector}::int, hashtext(${verb}))
      FROM set_config('lock_timeout', '3s', true)`);
  } catch (error) {
    if (codeOf(error) !== LOCK_NOT_AVAILABLE) throw error;
    throw new Error(`Another ${verb} is running on this database. Wait for it to end.`, { cause: error });
  }
}
