import type { Context } from '@/lib/server/platform/services/context';
import { one } from '@/lib/server/platform/database/database';
import { sql } from '@/lib/server/platform/database/sql';
import { withBase } from '../chain/pending-changes';
import { endSharesOfHead } from '@/lib/server/policy/revocation/end-shares';
import { changeDocumentUnread, type Change } from '../chain/change-document';
import type { Target } from '../chain/expectations';
import { STATE, type OpenDocument, type VersionState } from '../chain/open-document';
import { refuseIfRetained } from '../chain/retention';
import { describeState } from '../chain/head.sql';

async function moveToTrash({ tx, id, actor }: OpenDocument): Promise<Change> {
  await tx.query(
    sql`UPDATE documents SET trashed = true, trashed_at = clock_timestamp(), trashed_by_id = ${actor.id} WHERE id = ${id}`,
  );
  return { lock: null, events: [{ type: 'document.trashed' }] };
}

async function deleteHead(context: Context, { tx, id, head, state, lock }: OpenDocument): Promise<Change> {
  await endSharesOfHead(tx, context, id, head.id);
  await tx.query(sql`DELETE FROM versions WHERE id = ${head.id}`);
  const ancestor = await one(
    tx.query<{ state: VersionState; modified: string; modifiedById: number }>(sql`
    UPDATE versions v SET successor_id = NULL WHERE id = ${head.ancestorId}
    RETURNING ${STATE} AS state, to_json(modified) AS modified, modified_by_id AS "modifiedById"`),
  );
  return {
    lock: lock && withBase(lock, ancestor.state, ancestor),
    events: [
      {
        type: 'document.version_deleted',
        before: { version: head.number, ...describeState(state) },
        after: { headId: head.ancestorId },
        replaced: state,
      },
    ],
  };
}

/** Deletes the head, or puts the whole document in the trash. */
export async function deleteFile(
  context: Context,
  target: Target,
  { allVersions = false } = {},
): Promise<void> {
  await changeDocumentUnread(
    context,
    target,
    async (document) => {
      await refuseIfRetained(document.tx, sql`d.id = ${document.id}`);
      return allVersions || document.head.ancestorId === null
        ? moveToTrash(document)
        : deleteHead(context, document);
    },
    { anyVersion: allVersions },
  );
}
