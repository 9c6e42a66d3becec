import type { Services } from '@/lib/server/platform/services/context';
import type { StoredObject } from './blob';
import { repointBlob } from './blobs.sql';
import { findDamage, readChecked, type Digest } from './checked-bytes';

/**
 * An upload must not be acknowledged on the strength of an earlier copy that has gone bad, so that copy
 * is read to its end. Resolves to whether the fresh copy has taken its place.
 */
export async function replaceIfDamaged(services: Services, fresh: StoredObject & Digest): Promise<boolean> {
  const { db, stores } = services;
  const stored = await db.prisma.blob.findUnique({ where: { sha256: fresh.sha256 } });
  if (!stored) return false;
  const isSound =
    !stored.damaged &&
    (await findDamage(readChecked(stores, { ...stored, size: fresh.size })).then(
      (damage) => damage === null,
      () => false,
    ));
  if (isSound || !(await repointBlob(db, stored, fresh))) return false;
  // Its text may have been read from the bad copy.
  await db.prisma.blob.updateMany({ where: { id: stored.id }, data: { textStatus: 'pending' } });
  return true;
}
