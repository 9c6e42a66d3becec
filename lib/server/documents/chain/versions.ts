import type { Db } from '@/lib/server/platform/database/database';
import type { Content } from '../content/blob';
import type { LockBase, OpenDocument, VersionState } from './document';

/** Any version of a document that the caller has opened. */
export async function readVersion(tx: Db, id: number) {
  const { name, summary, blob, mimeType, number, modified, modifiedById } =
    await tx.prisma.version.findUniqueOrThrow({ where: { id }, include: { blob: true } });
  const state: VersionState = { name, summary, content: blob && contentOf(blob, mimeType!) };
  return { state, number, modified: modified.toISOString(), modifiedById };
}

export function contentOf(blob: { id: number; size: bigint; sha256: string }, mimeType: string): Content {
  return { blobId: blob.id, mimeType, size: Number(blob.size), sha256: blob.sha256 };
}

/** Puts the head back as it was when its lock's base was taken. */
export async function putHeadBack({ tx, head }: OpenDocument, base: LockBase): Promise<void> {
  const { name, summary, content, modified, modifiedById } = base;
  await tx.prisma.version.update({
    where: { id: head.id },
    data: {
      name,
      summary,
      blobId: content?.blobId ?? null,
      mimeType: content?.mimeType ?? null,
      size: content?.size ?? null,
      revision: { increment: 1 },
      modified: new Date(modified),
      modifiedById,
    },
  });
}
