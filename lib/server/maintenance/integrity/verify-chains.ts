import { idWindows } from '@/lib/server/platform/batches';
import type { Db } from '@/lib/server/platform/database/database';
import { findChainFaults } from './faults.sql';
import type { Observer } from './observer';

const WINDOW = 2000;

export async function verifyChains(db: Db, observer: Observer) {
  const documents = await db.prisma.document.aggregate({
    _count: true,
    _min: { id: true },
    _max: { id: true },
  });
  const versions = await db.prisma.version.count();
  const windows = idWindows(documents, WINDOW);
  observer.begin('Checking chains', windows.length, 'items');
  let broken = 0;
  for (const window of windows) {
    const faults = await findChainFaults(db, window);
    for (const { fault, ...affected } of faults)
      observer.found({ problem: `Broken chain: ${fault}`, affected: [affected] });
    broken += faults.length;
    observer.advance(1);
  }
  return { documents: documents._count, versions, broken };
}
