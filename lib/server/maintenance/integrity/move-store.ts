import { damageIn, readChecked } from '@/lib/server/documents/content/checked-bytes';
import { forEachAtOnce } from '@/lib/server/platform/batches';
import type { Services } from '@/lib/server/platform/services/context';
import type { StoreName } from '@/storage/content-store';
import { listBlobs, markDamaged } from './list-blobs';
import { contentFinding, observed, type Observer } from './observer';
import { replaceCopy } from './replace-copy';

const AT_ONCE = 4;

/** Each blob moves by itself, so the server can go on, and a second run takes up what is left. */
export async function moveStore(services: Services, to: StoreName, observer: Observer) {
  const { db, stores } = services;
  const target = stores.named(to);
  const elsewhere = { store: { not: to } };
  const moved = { count: 0, bytes: 0 };

  const { bytes, blobs } = await listBlobs(db, elsewhere);
  observer.begin(`Moving to ${to}`, bytes, 'bytes');
  await forEachAtOnce(blobs, AT_ONCE, async (blob) => {
    const damage = await damageIn(async () => {
      const source = observed(readChecked(stores, blob), blob.size, observer);
      if (!(await replaceCopy(services, blob, target, source))) return;
      moved.count++;
      moved.bytes += blob.size;
    });
    if (damage && (await markDamaged(db, blob, true)))
      observer.found(await contentFinding(db, blob.sha256, damage));
  });

  const left = (damaged: boolean) => db.prisma.blob.count({ where: { ...elsewhere, damaged } });
  return { ...moved, damaged: await left(true), arrived: await left(false) };
}
