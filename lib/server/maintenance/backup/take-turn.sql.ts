import { ADVISORY_LOCKS } from '@/lib/server/platform/database/advisory-locks.sql';
import type { Queryable } from '@/lib/server/platform/database/database';
import { isLockTimeout } from '@/lib/server/platform/database/faults';
import { sql } from '@/lib/server/platform/database/sql';

/** Rejects if another session is doing the same. The short wait is for one whose process was just killed. */
export async function takeTurn(session: Queryable, verb: 'backup' | 'restore'): Promise<void> {
  try {
    await session.query(sql`SELECT pg_advisory_lock(${ADVISORY_LOCKS.collector}::int, hashtext(${verb}))
      FROM set_config('lock_timeout', '3s', true)`);
  } catch (error) {
    if (!isLockTimeout(error)) throw error;
    throw new Error(`Another ${verb} is running on this database. Wait for it to end.`, { cause: error });
  }
}
