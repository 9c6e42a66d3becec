import type { Queryable } from '@/lib/server/platform/database/database';
import { withSession } from '@/lib/server/platform/database/session';
import type { OpenServices } from '@/lib/server/platform/services/context';
import { shareCollectorLock } from './collector.sql';

/**
 * Until `work` ends, the bytes of every blob that `session` can see stay where they are. The session is
 * one connection of its own, so the promise cannot outlive the process that asked for it.
 */
export function withCollectorPaused<Result>(
  services: OpenServices,
  work: (session: Queryable) => Promise<Result>,
): Promise<Result> {
  return withSession(services.databaseUrl, async (session) => {
    await shareCollectorLock(session);
    return work(session);
  }).finally(() => services.nudge('collect'));
}
