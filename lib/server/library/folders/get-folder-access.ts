import { createHash } from 'node:crypto';
import type { FolderAccess, Grant, SourcedGrant } from '@/lib/contracts/access';
import { explainAccess } from '@/lib/contracts/explain-access';
import { readDirectory } from '@/lib/server/accounts/groups/people';
import type { Db } from '@/lib/server/platform/database/database';
import type { Actor, Context } from '@/lib/server/platform/services/context';
import { hiddenAmong } from '@/lib/server/policy/access/access.sql';
import { levelName } from '@/lib/server/policy/access/levels';
import { peekAsManager, type OpenFolder } from '@/lib/server/policy/access/open-folder';

type Rules = Pick<FolderAccess, 'inherit' | 'grants'>;

/** The grants on the folder, and those that reach its parent. Best first. */
async function findGrants(db: Db, actor: Actor, folder: OpenFolder): Promise<SourcedGrant[]> {
  const { accessPath: above } = await db.prisma.folder.findUniqueOrThrow({ where: { id: folder.parentId } });
  const hidden = await hiddenAmong(db, actor, above);
  const grants = await db.prisma.grant.findMany({
    where: { folderId: { in: [folder.id, ...above] } },
    include: { user: { select: { email: true } }, group: true, folder: { select: { name: true } } },
    orderBy: [{ level: 'desc' }, { groupId: 'asc' }, { userId: 'asc' }, { folderId: 'asc' }],
  });
  return grants.map(({ userId, groupId, user, group, level, folderId, folder: source }) => {
    const isNamed = folderId !== 0 && !hidden.includes(folderId);
    const name = user?.email ?? group?.name ?? 'Everyone';
    return {
      userId,
      groupId,
      name,
      level: levelName(level),
      folderId: isNamed ? folderId : null,
      folderName: isNamed ? source.name : null,
    };
  });
}

function digestOf({ inherit, grants }: Rules): string {
  const rules = [inherit, grants.map(({ userId, groupId, level }) => [userId, groupId, level])];
  return createHash('sha256').update(JSON.stringify(rules)).digest('base64url').slice(0, 22);
}

export async function readAccess(db: Db, actor: Actor, folder: OpenFolder): Promise<FolderAccess> {
  const [found, directory] = await Promise.all([findGrants(db, actor, folder), readDirectory(db)]);
  const { inherit } = folder;
  const own = found.filter(({ folderId }) => folderId === folder.id);
  const grants = own.map(({ userId, groupId, name, level }): Grant => ({ userId, groupId, name, level }));
  return {
    inherit,
    grants,
    inheritable: found.filter(({ folderId }) => folderId !== folder.id),
    people: explainAccess(directory, inherit ? found : own),
    digest: digestOf({ inherit, grants }),
  };
}

/** Who has access to a folder, and why. For its managers. */
export async function getFolderAccess(context: Context, id: number): Promise<FolderAccess> {
  return readAccess(context.db, context.actor, await peekAsManager(context, id));
}
