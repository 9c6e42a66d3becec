import type { FolderAccess, SetAccess } from '@/lib/contracts/access';
import type { Context } from '@/lib/server/platform/services/context';
import type { Queryable } from '@/lib/server/platform/database/database';
import { sql } from '@/lib/server/platform/database/sql';
import { recordEvent } from '@/lib/server/policy/events/record-event';
import { openFolder } from '@/lib/server/policy/access/open-folder';
import { changeTree, refreshSubtree } from './tree';
import { Problem } from '@/lib/server/platform/problem';
import { endLostAccess } from '@/lib/server/policy/revocation/end-lost-access';
import { readAccess } from './get-folder-access';
import { requireAllExist } from '@/lib/server/accounts/groups/people';
import { LEVEL } from '@/lib/server/policy/access/visibility.sql';

async function storeGrants(tx: Queryable, folderId: number, grants: NonNullable<SetAccess['grants']>) {
  const userIds = grants.map(({ userId }) => userId ?? null);
  const groupIds = grants.map(({ groupId }) => groupId ?? null);
  await requireAllExist(
    tx,
    'user',
    userIds.filter((id) => id !== null),
  );
  await requireAllExist(
    tx,
    'group',
    groupIds.filter((id) => id !== null),
  );
  await tx.query(sql`DELETE FROM grants WHERE folder_id = ${folderId}`);
  await tx.query(sql`INSERT INTO grants (folder_id, user_id, group_id, level) SELECT ${folderId}, *
    FROM unnest(${userIds}::int[], ${groupIds}::int[], ${grants.map(({ level }) => LEVEL[level])}::int[])`);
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
      await tx.query(sql`UPDATE folders SET inherit = ${inherit} WHERE id = ${id}`);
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
