import type { CheckIn, FileVersion } from '@/lib/contracts/files';
import { withStagedContent, type OpenUpload } from '../content/stage-content';
import type { Context } from '../context';
import { changeDocument, checkBeforeUpload } from '../files/change-document';
import type { Target } from '../files/open-document';
import { newLock } from '../locks/pending-changes';
import { appendVersion } from './append-version';

/** A new version with new content, in one transaction. The document must be free or the caller's. */
export async function checkIn(
  context: Context,
  target: Target,
  openUpload: OpenUpload<CheckIn>,
): Promise<FileVersion> {
  await checkBeforeUpload(context, target);
  return withStagedContent(context, await openUpload(), ({ fields, filename, sha256, claim }) =>
    changeDocument(
      context,
      { ...target, ...fields },
      async (document) => {
        const name = document.state.name || (filename ?? document.state.name);
        const state = { ...document.state, name, content: await claim(document.tx, name) };
        const { lock, events } = await appendVersion(document, state, fields, {
          type: 'document.checked_in',
          after: { lockOwner: fields.keepLock ? context.actor.email : null },
        });
        if (!fields.keepLock) return { events, lock: null };
        return { events, lock: lock ?? newLock(context.actor, context.config.LOCK_TTL_SECONDS, document) };
      },
      { fingerprint: ['checkin', fields, sha256] },
    ),
  );
}
