import { repointBlob } from '@/lib/server/documents/content/blobs.sql';
import { findDamage, readChecked, type HashedBlob } from '@/lib/server/documents/content/checked-bytes';
import { discardLoose, writeLoose } from '@/lib/server/documents/content/loose-objects';
import type { Services } from '@/lib/server/platform/services/context';
import { StoreError, type ContentStore } from '@/storage/content-store';

/**
 * Writes `bytes` to `store`, reads them back, and only then makes them the blob's copy.
 * False, with nothing changed, if the blob has moved or gone meanwhile.
 */
export async function replaceCopy(
  services: Services,
  blob: HashedBlob,
  store: ContentStore,
  bytes: AsyncIterable<Uint8Array>,
): Promise<boolean> {
  const copy = { store: store.name, key: await writeLoose(services, store, bytes, blob.size) };
  let kept = false;
  try {
    const damage = await findDamage(readChecked(services.stores, { ...blob, ...copy }));
    if (damage)
      throw new StoreError('unavailable', `The ${store.name} store did not keep what was written. ${damage}`);
    return (kept = await repointBlob(services.db, blob, copy));
  } finally {
    if (!kept) await discardLoose(services, store, copy.key);
  }
}
