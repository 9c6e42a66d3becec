import { createHash } from 'node:crypto';
import type { FolderAccess, Grant, SourcedGrant } from '@/lib/contracts/access';
import { explainAccess } from '@/lib/contracts/explain-access';
import { ACCESS_LEVELS } from '@/lib/contracts/folders';
import type { Actor, Context } from '@/lib/server/platform/services/context';
import type { Queryable } from '@/lib/server/platform/database/database';
import { raw, sql } from '@/lib/server/platform/database/sql';
import { peekAsManager, type OpenFolder } from '@/lib/server/policy/access/open-folder';
import { readDirectory } from '@/lib/server/accounts/groups/people';
import { canSee } from '@/lib/server/policy/access/visibility.sql';

type Rules = Pick<FolderAccess, 'inherit' | 'grants'>;

/** The grants on the folder, and those that reach its parent. Best first. */
function findGrants(db: Queryable, actor: Actor, folder: OpenFolder): Promise<SourcedGrant[]> {
  return db.query<SourcedGrant>(sql`
    SELECT g.user_id AS "userId", g.group_id AS "groupId", coalesce(u.email, groups.name, 'Everyone') AS name,
      (${ACCESS_LEVELS}::text[])[g.level] AS level, source.id AS "folderId", source.name AS "folderName"
    FROM grants g LEFT JOIN users u ON u.id = g.user_id LEFT JOIN groups ON groups.id = g.group_id
    LEFT JOIN folders source ON source.id = nullif(g.folder_id, 0)
      AND (source.id = ${folder.id} OR ${canSee(actor, raw('source.id'))})
    WHERE g.folder_id = ${folder.id} OR g.folder_id IN (SELECT unnest(access_path) FROM folders WHERE id = ${folder.parentId})
    ORDER BY g.level DESC, g.group_id, g.user_id, g.folder_id`);
}

function digestOf({ inherit, grants }: Rules): string {
  const rules = [inherit, grants.map(({ userId, groupId, level }) => [userId, groupId, level])];
  return createHash('sha256').update(JSON.stringify(rules)).digest('base64url').slice(0, 22);
}

export async function readAccess(db: Queryable, actor: Actor, folder: OpenFolder): Promise<FolderAccess> {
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
