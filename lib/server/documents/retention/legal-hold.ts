import type { FileVersion } from '@/lib/contracts/files';
import type { Hold } from '@/lib/contracts/retention';
import type { Db } from '@/lib/server/platform/database/database';
import { notFound } from '@/lib/server/platform/problem';
import type { Context } from '@/lib/server/platform/services/context';
import { requireAdmin } from '@/lib/server/policy/access/roles';
import { recordEvent } from '@/lib/server/policy/events/record-event';
import { lockDocumentRow } from '../chain/document.sql';
import { readHead } from '../chain/files.sql';

async function findHold(db: Db, fileId: number) {
  const version = await db.prisma.version.findUnique({
    where: { id: fileId },
    select: { document: { select: { id: true, holdReason: true } } },
  });
  if (!version) throw notFound('file', fileId);
  return { documentId: version.document.id, reason: version.document.holdReason };
}

export async function getHold(context: Context, fileId: number): Promise<Hold> {
  requireAdmin(context.actor);
  return { reason: (await findHold(context.db, fileId)).reason };
}

/**
 * Places a hold, or with null lifts it. It does not go through `changeDocument`, because neither
 * someone's lock nor the trash may stand in its way.
 */
export function setHold(context: Context, fileId: number, reason: string | null): Promise<FileVersion> {
  requireAdmin(context.actor);
  return context.db.transaction(async (tx) => {
    lockDocumentRow(tx, fileId);
    const { documentId, reason: old } = await findHold(tx, fileId);
    await tx.prisma.document.update({ where: { id: documentId }, data: { holdReason: reason } });
    const head = await readHead(tx, documentId);
    if (reason === old) return head;
    await recordEvent(tx, context, {
      type: reason === null ? 'document.hold_lifted' : 'document.hold_placed',
      documentId,
      fileId: head.id,
      folderId: head.folderId,
      subject: head.name,
      before: old === null ? null : { reason: old },
      after: reason === null ? null : { reason },
    });
    return head;
  });
}
