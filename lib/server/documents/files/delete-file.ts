import { databaseTime } from '@/lib/server/platform/database/clock.sql';
import type { Context } from '@/lib/server/platform/services/context';
import { endShares } from '@/lib/server/policy/revocation/end-shares';
import { changeDocumentUnread, type Change } from '../chain/change-document';
import { describeState, type OpenDocument } from '../chain/document';
import type { Target } from '../chain/expectations';
import { withBase } from '../chain/pending-changes';
import { refuseIfRetained } from '../chain/retention';
import { readVersion } from '../chain/versions';

async function moveToTrash({ tx, id, actor }: OpenDocument): Promise<Change> {
  await tx.prisma.document.update({
    where: { id },
    data: { trashed: true, trashedAt: await databaseTime(tx), trashedById: actor.id },
  });
  return { lock: null, events: [{ type: 'document.trashed' }] };
}

async function deleteHead(context: Context, { tx, id, head, state, lock }: OpenDocument): Promise<Change> {
  // A link that has given nothing before this head would be left with older bytes than were shared.
  const madeOnHead = { documentId: id, states: { every: { versionId: head.id } } };
  await endShares(tx, context, madeOnHead, 'The version that was shared was deleted.');
  await tx.prisma.version.delete({ where: { id: head.id } });
  await tx.prisma.version.update({ where: { id: head.ancestorId! }, data: { successorId: null } });
  const ancestor = await readVersion(tx, head.ancestorId!);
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
      await refuseIfRetained(document.tx, [document.id]);
      return allVersions || document.head.ancestorId === null
        ? moveToTrash(document)
        : deleteHead(context, document);
    },
    { anyVersion: allVersions },
  );
}
