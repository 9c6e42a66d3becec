import { randomUUID } from 'node:crypto';
import { forEachAtOnce } from '@/lib/server/platform/batches';
import { databaseTime } from '@/lib/server/platform/database/clock.sql';
import type { Services } from '@/lib/server/platform/services/context';
import { doomDueObjects, tryCollectorLock } from './collector.sql';

const BATCH = 500;
const AT_ONCE = 4;
const FAILURES_PER_PROBE = 8;

/** Commits that the next due objects can never be claimed, and returns their keys. None while a backup runs. */
function doom({ db }: Services, store: string, after: string): Promise<{ key: string }[]> {
  return db.transaction(async (tx) => {
    if (!(await tryCollectorLock(tx))) return [];
    return doomDueObjects(tx, store, after, BATCH);
  });
}

async function removeFrom(services: Services, name: string, signal: AbortSignal): Promise<void> {
  let failures = 0;
  let firstFailure: unknown;
  for (let after = ''; !signal.aborted;) {
    const doomed = await doom(services, name, after);
    if (doomed.length === 0) break;
    const store = services.stores.named(name);
    const removed: string[] = [];
    try {
      await forEachAtOnce(doomed, AT_ONCE, async ({ key }) => {
        if (signal.aborted) return;
        try {
          await store.remove(key);
          removed.push(key);
        } catch (error) {
          firstFailure ??= error;
          // No number of stubborn objects may hold up the rest, but a store that is away is not asked for
          // each. Only such a store also fails a question about a key that nobody has.
          if (++failures % FAILURES_PER_PROBE === 0) await store.size(randomUUID());
        }
      });
    } finally {
      await services.db.prisma.looseObject.deleteMany({ where: { store: name, key: { in: removed } } });
    }
    after = doomed.at(-1)!.key;
  }
  if (failures === 0) return;
  services.log.warn(
    { store: name, count: failures },
    'unused objects could not be removed, and are tried again later',
  );
  throw firstFailure;
}

/** Removes the bytes that are due from every store. If one store fails, the others are still served. */
export async function removeLooseObjects(services: Services, signal: AbortSignal): Promise<void> {
  const stores = await services.db.prisma.looseObject.groupBy({
    by: 'store',
    where: { dueAt: { lte: await databaseTime(services.db) } },
  });
  const failures: unknown[] = [];
  // In turn, or they would take each other's hold on the lock for a backup's.
  for (const { store } of stores)
    await removeFrom(services, store, signal).catch((error: unknown) => failures.push(error));
  if (failures.length > 0) throw failures[0];
}
