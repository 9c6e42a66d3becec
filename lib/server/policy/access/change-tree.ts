import { takeAdvisoryLock } from '@/lib/server/platform/database/advisory-locks.sql';
import type { Transaction } from '@/lib/server/platform/database/transaction';
import type { Services } from '@/lib/server/platform/services/context';

/** A transaction in which no other change to the folder tree or its rules runs, so two moves cannot make a cycle. */
export function changeTree<Result>(
  services: Services,
  work: (tx: Transaction) => Promise<Result>,
): Promise<Result> {
  return services.db.transaction(async (tx) => {
    await takeAdvisoryLock(tx, 'folderTree');
    return work(tx);
  });
}
