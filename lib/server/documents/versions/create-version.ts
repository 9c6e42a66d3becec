import type { FileVersion, NewVersion } from '@/lib/contracts/files';
import { Problem } from '@/lib/server/platform/problem';
import type { Context } from '@/lib/server/platform/services/context';
import { changeDocument } from '../chain/change-document';
import type { Target } from '../chain/expectations';
import { pendingBase } from '../chain/pending-changes';
import { appendVersion } from './append-version';

/** fastCode's `version`: the pending changes become a new version, or with none pending, a plain copy does. */
export function createVersion(context: Context, target: Target, input: NewVersion): Promise<FileVersion> {
  return changeDocument(
    context,
    { ...target, ...input },
    async (document) => {
      const { lock } = document;
      if (!lock)
        throw new Problem(
          'lock_required',
          `Lock the file before making a version: PUT /api/file/${target.id}/lock.`,
        );
      const isPlainCopy = pendingBase(document) === null;
      const change = await appendVersion(document, document.state, input, { type: 'document.versioned' });
      return {
        ...change,
        // A copy of bytes that were not written under this lock may be of an abandoned draft, or of older ones than were shared.
        checksIn: lock.hasDraft,
        lock: isPlainCopy ? { ...lock, base: null, hasDraft: false } : change.lock,
      };
    },
    { fingerprint: ['version', input] },
  );
}
