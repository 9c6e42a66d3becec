import type { FileVersion } from '@/lib/contracts/files';
import { LEVEL } from '../access/visibility';
import type { Context } from '../context';
import { sql } from '../database/sql';
import { changeDocument, type DocumentEvent } from '../files/change-document';
import { lockedProblem, type OpenDocument, type Target, type VersionState } from '../files/open-document';
import { describeState } from '../files/write-head';
import { Problem } from '../problem';
import { baseAssignments, displaced, pendingBase } from './pending-changes';

async function discardPending(document: OpenDocument): Promise<DocumentEvent[]> {
  const base = pendingBase(document);
  if (!base) return [];
  await document.tx.query(sql`UPDATE versions SET ${baseAssignments(base)} WHERE id = ${document.head.id}`);
  const [before, after] = [describeState(document.state), describeState(base)];
  return [{ type: 'document.changes_discarded', before, after, replaced: displaced(document, null) }];
}

/**
 * Pending content replaces the base's for good only now, so the base's recovery time starts again.
 * Resolves to the base if the lock has outlasted its record, and it needs a new one.
 */
async function keepBaseRecoverable(context: Context, document: OpenDocument): Promise<VersionState | null> {
  const base = pendingBase(document);
  if (!base?.content || base.content.blobId === document.state.content?.blobId) return null;
  const renewed = await document.tx.query(sql`
    UPDATE recoverables
    SET expires_at = greatest(expires_at, clock_timestamp() + make_interval(days => ${context.config.RECOVERY_DAYS}))
    WHERE document_id = ${document.id} AND blob_id = ${base.content.blobId} RETURNING 1`);
  return renewed.length > 0 ? null : base;
}

export function unlockFile(
  context: Context,
  target: Target,
  { force = false, discard = false } = {},
): Promise<FileVersion> {
  return changeDocument(
    context,
    target,
    async (document) => {
      const { lock, level } = document;
      if (!lock) return { events: [] };

      const isOwn = lock.ownerId === context.actor.id;
      if (!isOwn && !force) throw lockedProblem(document);
      if (!isOwn && level < LEVEL.manage) {
        throw new Problem(
          'forbidden',
          `Only an admin or the folder's manager can break the lock of ${lock.ownerEmail}.`,
        );
      }
      const events = discard ? await discardPending(document) : [];
      events.push({
        type: isOwn ? 'document.unlocked' : 'document.lock_broken',
        before: { lockOwner: lock.ownerEmail },
        replaced: discard ? null : await keepBaseRecoverable(context, document),
      });
      return { lock: null, events };
    },
    { anyLock: true },
  );
}
