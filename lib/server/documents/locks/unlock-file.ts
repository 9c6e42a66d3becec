import type { FileVersion } from '@/lib/contracts/files';
import { Problem } from '@/lib/server/platform/problem';
import type { Context } from '@/lib/server/platform/services/context';
import { LEVEL } from '@/lib/server/policy/access/levels';
import { changeDocument } from '../chain/change-document';
import { lockedProblem } from '../chain/check-write';
import { describeState, type DocumentEvent, type OpenDocument } from '../chain/document';
import type { Target } from '../chain/expectations';
import { displaced, pendingBase } from '../chain/pending-changes';
import { putHeadBack } from '../chain/versions';

async function discardPending(document: OpenDocument): Promise<DocumentEvent[]> {
  const base = pendingBase(document);
  if (!base) return [];
  await putHeadBack(document, base);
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
