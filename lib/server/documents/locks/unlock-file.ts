import type { FileVersion } from '@/lib/contracts/files';
import { LEVEL } from '@/lib/server/policy/access/visibility.sql';
import type { Context } from '@/lib/server/platform/services/context';
import { sql } from '@/lib/server/platform/database/sql';
import { changeDocument, type DocumentEvent } from '../chain/change-document';
import type { Target } from '../chain/expectations';
import { lockedProblem, type OpenDocument } from '../chain/open-document';
import { describeState } from '../chain/head.sql';
import { Problem } from '@/lib/server/platform/problem';
import { baseAssignments, displaced, pendingBase } from '../chain/pending-changes';

async function discardPending(document: OpenDocument): Promise<DocumentEvent[]> {
  const base = pendingBase(document);
  if (!base) return [];
  await document.tx.query(sql`UPDATE versions SET ${baseAssignments(base)} WHERE id = ${document.head.id}`);
  const [before, after] = [describeState(document.state), describeState(base)];
  return [{ type: 'document.changes_discarded', before, after, replaced: displaced(document, null) }];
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
      });
      return { lock: null, events, checksIn: isOwn && !discard && lock.hasDraft };
    },
    { anyLock: true },
  );
}
