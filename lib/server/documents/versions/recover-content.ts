import type { FileVersion, NewVersion } from '@/lib/contracts/files';
import type { Context } from '@/lib/server/platform/services/context';
import { sql } from '@/lib/server/platform/database/sql';
import { changeDocument } from '../chain/change-document';
import type { Target } from '../chain/expectations';
import type { Content } from '../chain/open-document';
import { IS_RECOVERABLE } from '../chain/retention';
import { Problem } from '@/lib/server/platform/problem';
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
      const [found] = await document.tx.query<Content & { name: string | null }>(sql`
        SELECT r.name, b.id AS "blobId", r.mime_type AS "mimeType", b.size, b.sha256
        FROM recoverables r JOIN blobs b ON b.id = r.blob_id JOIN documents d ON d.id = r.document_id
        WHERE r.event_id = ${eventId} AND d.id = ${document.id} AND ${IS_RECOVERABLE} FOR KEY SHARE OF r`);
      if (!found) {
        throw new Problem(
          'not_found',
          `Event ${eventId} has no bytes to recover for this document. Its activity marks those that have.`,
        );
      }
      const { name, ...content } = found;
      const state = { ...document.state, name: document.state.name ?? name, content };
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
