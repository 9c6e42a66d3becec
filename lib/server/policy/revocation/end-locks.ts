import { Prisma } from '@/lib/generated/prisma/client';
import { slices } from '@/lib/server/platform/batches';
import type { Db } from '@/lib/server/platform/database/database';
import { recordDocumentEvents } from '../events/events.sql';
import { lockStrandedDocuments } from './lapses.sql';
import type { EventSource } from '../events/event';

/** The fields of a document that is free. A trigger keeps the bytes from before the lock recoverable. */
export const NO_LOCK = {
  lockOwnerId: null,
  lockedAt: null,
  lockExpiresAt: null,
  lockTtlSeconds: null,
  lockBase: Prisma.DbNull,
  lockBaseBlobId: null,
  lockHasDraft: false,
};

/** Frees the documents whose holder can no longer write to them. */
export async function releaseStrandedLocks(tx: Db, source: EventSource): Promise<void> {
  for (const ids of slices(await lockStrandedDocuments(tx))) {
    await recordDocumentEvents(tx, source, 'document.lock_broken', ids, {
      reason: 'The holder lost write access.',
    });
    await tx.prisma.document.updateMany({ where: { id: { in: ids } }, data: NO_LOCK });
  }
}
