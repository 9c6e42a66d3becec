import type { FileVersion, NewVersion } from '@/lib/contracts/files';
import type { Context } from '@/lib/server/platform/services/context';
import { changeDocument } from '../chain/change-document';
import type { Target } from '../chain/expectations';
import { readVersion } from '../chain/versions';
import { appendVersion } from './append-version';

/** A new head with the target version's content and metadata. Preconditions are checked against the head. */
export function restoreVersion(context: Context, target: Target, input: NewVersion): Promise<FileVersion> {
  return changeDocument(
    context,
    { ...target, ...input },
    async (document) => {
      const { state, number } = await readVersion(document.tx, target.id);
      const label = input.label ?? `Restored from ${number}`;
      return appendVersion(
        document,
        state,
        { ...input, label },
        { type: 'document.version_restored', after: { restoredVersion: number } },
      );
    },
    { anyVersion: true, fingerprint: ['restore', input] },
  );
}
