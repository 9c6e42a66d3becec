import type { FolderAccess, SetAccess } from '@/lib/contracts/access';
import { requireAllExist } from '@/lib/server/accounts/groups/people';
import type { Db } from '@/lib/server/platform/database/database';
import { Problem } from '@/lib/server/platform/problem';
import type { Context } from '@/lib/server/platform/services/context';
import { changeTree } from '@/lib/server/policy/access/change-tree';
import { LEVEL } from '@/lib/server/policy/access/levels';
import { openFolder } from '@/lib/server/policy/access/open-folder';
import { recordEvent } from '@/lib/server/policy/events/record-event';
import { endLostAccess } from '@/lib/server/policy/revocation/end-lost-access';
import { readAccess } from './get-folder-access';
import { refreshSubtree } from './tree';

async function storeGrants(tx: Db, folderId: number, grants: NonNullable<SetAccess['grants']>) {
  await requireAllExist(
    tx,
    'user',
    grants.flatMap(({ userId }) => userId ?? []),
  );
  await requireAllExist(
    tx,
    'group',
    grants.flatMap(({ groupId }) => groupId ?? []),
  );
  await tx.prisma.grant.deleteMany({ where: { folderId } });
  await tx.prisma.grant.createMany({
    data: grants.map(({ userId, groupId, level }) => ({ folderId, userId, groupId, level: LEVEL[level] })),
  });
}

const rulesOf = ({ inherit, grants }: FolderAccess) => ({ inherit, grants });

/** A manager may hand a folder over and so lose it. An admin can never be shut out. */
export function setFolderAccess(context: Context, id: number, input: SetAccess): Promise<FolderAccess> {
  const { actor } = context;
  return changeTree(context, async (tx) => {
    const folder = await openFolder(tx, actor, id, 'manage');
    const old = await readAccess(tx, actor, folder);
    const { inherit = old.inherit, grants, digest = old.digest } = input;
    if (digest !== old.digest) {
      throw new Problem(
        'conflict',
        "Someone else has changed this folder's access. Look at it again, then repeat your change.",
      );
    }

    if (grants) await storeGrants(tx, id, grants);
    if (inherit !== old.inherit) {
      await tx.prisma.folder.update({ where: { id }, data: { inherit } });
      await refreshSubtree(tx, id);
    }
    const access = await readAccess(tx, actor, { ...folder, inherit });
    if (access.digest === old.digest) return access;

    await recordEvent(tx, context, {
      type: 'access.changed',
      folderId: id,
      subject: folder.name,
      before: rulesOf(old),
      after: rulesOf(access),
    });
    await endLostAccess(tx, context);
    return access;
  });
}
