import type { FileVersion, NewVersion } from '@/lib/contracts/files';
import { Problem } from '@/lib/server/platform/problem';
import type { Context } from '@/lib/server/platform/services/context';
import { changeDocument } from '../chain/change-document';
import type { Target } from '../chain/expectations';
import { holdRecoverable } from '../chain/retention.sql';
import { contentOf } from '../chain/versions';
import { appendVersion } from './append-version';

/** Brings back, as a new version, the bytes that one of the document's events replaced. */
export function recoverContent(
  context: Context,
  target: Target,
  input: NewVersion & { eventId: number },
): Promise<FileVersion> {
  const { eventId } = input;
  return changeDocument(
    context,
    { ...target, ...input },
    async (document) => {
      const { tx } = document;
      if (!(await holdRecoverable(tx, document.id, eventId))) {
        throw new Problem(
          'not_found',
          `Event ${eventId} has no bytes to recover for this document. Its activity marks those that have.`,
        );
      }
      const { name, blob, mimeType } = await tx.prisma.recoverable.findUniqueOrThrow({
        where: { eventId },
        include: { blob: true },
      });
      const state = {
        ...document.state,
        name: document.state.name ?? name,
        content: contentOf(blob, mimeType),
      };
      const label = input.label ?? 'Recovered content';
      return appendVersion(
        document,
        state,
        { ...input, label },
        { type: 'document.content_recovered', after: { eventId } },
      );
    },
    { anyVersion: true, fingerprint: ['recover', input] },
  );
}
