import type { FileVersion } from '@/lib/contracts/files';
import type { Context } from '@/lib/server/platform/services/context';
import { changeDocument } from '../chain/change-document';
import type { Target } from '../chain/expectations';
import { newLock } from '../chain/pending-changes';

/** Takes the lock, or renews the caller's own. */
export function lockFile(
  context: Context,
  target: Target,
  ttlSeconds = context.config.LOCK_TTL_SECONDS,
): Promise<FileVersion> {
  const { actor } = context;
  return changeDocument(context, target, async (document) => {
    const renewed = document.lock !== null;
    return {
      lock: document.lock ? { ...document.lock, ttlSeconds } : newLock(actor, ttlSeconds, document),
      events: [{ type: 'document.locked', after: { lockOwner: actor.email, ttlSeconds, renewed } }],
    };
  });
}
