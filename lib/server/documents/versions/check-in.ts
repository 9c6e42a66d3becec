import type { CheckIn, FileVersion } from '@/lib/contracts/files';
import type { Context } from '@/lib/server/platform/services/context';
import { changeDocument } from '../chain/change-document';
import type { Target } from '../chain/expectations';
import { stateWith, withContentFor } from '../chain/new-content';
import { newLock } from '../chain/pending-changes';
import type { UploadOffer } from '../content/stage-content';
import { appendVersion } from './append-version';

/** A new version with new content, in one transaction. The document must be free or the caller's. */
export function checkIn(context: Context, target: Target, offer: UploadOffer<CheckIn>): Promise<FileVersion> {
  return withContentFor(context, target, offer, (staged) => {
    const { fields, sha256, reserve } = staged;
    return changeDocument(
      context,
      { ...target, ...fields },
      async (document) => {
        const state = await stateWith(document, staged);
        const change = await appendVersion(document, state, fields, {
          type: 'document.checked_in',
          after: { lockOwner: fields.keepLock ? context.actor.email : null },
        });
        if (!fields.keepLock) return { ...change, lock: null };
        return {
          ...change,
          lock: change.lock ?? newLock(context.actor, context.config.LOCK_TTL_SECONDS, document),
        };
      },
      { fingerprint: ['checkin', fields, sha256], prepare: reserve },
    );
  });
}
