import type { FileVersion } from '@/lib/contracts/files';
import type { Hold } from '@/lib/contracts/retention';
import { requireAdmin } from '@/lib/server/policy/access/roles';
import type { Context } from '@/lib/server/platform/services/context';
import type { Queryable } from '@/lib/server/platform/database/database';
import { nothing, raw, sql } from '@/lib/server/platform/database/sql';
import { recordEvent } from '@/lib/server/policy/events/record-event';
import { readHead } from '../chain/get-file';
import { notFound } from '@/lib/server/platform/problem';

async function findHold(db: Queryable, fileId: number, locking = nothing) {
  const [hold] = await db.query<Hold & { documentId: number }>(sql`
    SELECT id AS "documentId", hold_reason AS reason FROM documents
    WHERE id = (SELECT document_id FROM versions WHERE id = ${fileId}) ${locking}`);
  if (!hold) throw notFound('file', fileId);
  return hold;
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
    const { documentId, reason: old } = await findHold(tx, fileId, raw('FOR NO KEY UPDATE'));
    await tx.query(sql`UPDATE documents SET hold_reason = ${reason} WHERE id = ${documentId}`);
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
