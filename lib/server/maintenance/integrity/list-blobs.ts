import type { Prisma } from '@/lib/generated/prisma/client';
import type { StoredObject } from '@/lib/server/documents/content/blob';
import type { Digest, HashedBlob } from '@/lib/server/documents/content/checked-bytes';
import { rowsById } from '@/lib/server/platform/batches';
import type { Db } from '@/lib/server/platform/database/database';

const FIELDS = { id: true, sha256: true, size: true, store: true, key: true, damaged: true } as const;

const withPlainSize = <Row extends { size: bigint }>(row: Row) => ({ ...row, size: Number(row.size) });

/** The matching blobs that exist now, a page at a time, and their size in all. */
export async function listBlobs({ prisma }: Db, where: Prisma.BlobWhereInput = {}) {
  const { _max, _sum } = await prisma.blob.aggregate({ where, _max: { id: true }, _sum: { size: true } });
  const blobs = rowsById<HashedBlob>(async (after) => {
    const id = { gt: after, lte: _max.id ?? 0 };
    const rows = await prisma.blob.findMany({
      where: { ...where, id },
      select: FIELDS,
      orderBy: { id: 'asc' },
      take: 1000,
    });
    return rows.map(withPlainSize);
  });
  return { bytes: Number(_sum.size), blobs };
}

export async function findBlob(db: Db, id: number): Promise<HashedBlob | undefined> {
  const row = await db.prisma.blob.findUnique({ where: { id }, select: FIELDS });
  return row ? withPlainSize(row) : undefined;
}

/** False if the blob has moved or gone since it was read, so that the verdict is on a copy it no longer has. */
export async function markDamaged(
  db: Db,
  { sha256, store, key }: StoredObject & Digest,
  damaged: boolean,
): Promise<boolean> {
  return (await db.prisma.blob.updateMany({ where: { sha256, store, key }, data: { damaged } })).count > 0;
}
