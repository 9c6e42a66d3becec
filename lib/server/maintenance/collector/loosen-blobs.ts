import { idWindows } from '@/lib/server/platform/batches';
import type { Services } from '@/lib/server/platform/services/context';
import { lockUnusedBlobs, loosenIfUnused } from './collector.sql';

const WINDOW = 5000;

/** Turns each blob that nothing refers to into a loose object, due at once. */
export async function loosenUnusedBlobs({ db }: Services, signal: AbortSignal): Promise<void> {
  const ids = await db.prisma.blob.aggregate({ _min: { id: true }, _max: { id: true } });
  for (const window of idWindows(ids, WINDOW)) {
    if (signal.aborted) return;
    await db.transaction(async (tx) => {
      const unused = await lockUnusedBlobs(tx, window);
      if (unused.length > 0) await loosenIfUnused(tx, unused);
    });
  }
}
