import type { Database } from '../database/database';
import { dropRun, enqueue, findAbandonedRuns } from '../services/queue.sql';

/** Queues afresh each run whose process has died. */
export async function rescueAbandonedRuns(db: Database): Promise<void> {
  for (const run of await findAbandonedRuns(db)) {
    await db.transaction(async (tx) => {
      await dropRun(tx, run);
      await enqueue(tx, run.name);
    });
  }
}
