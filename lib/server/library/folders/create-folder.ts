import type { CreateFolder, Folder } from '@/lib/contracts/folders';
import { LIMITS } from '@/lib/contracts/limits';
import type { Context } from '@/lib/server/platform/services/context';
import { one } from '@/lib/server/platform/database/database';
import { sql } from '@/lib/server/platform/database/sql';
import { recordEvent } from '@/lib/server/policy/events/record-event';
import { readFolder } from './get-folder';
import { openFolder } from '@/lib/server/policy/access/open-folder';
import { changeTree, refuseTakenName, tooDeep } from './tree';

export function createFolder(context: Context, { name, parentId = null }: CreateFolder): Promise<Folder> {
  return changeTree(context, async (tx) => {
    const parent = await openFolder(tx, context.actor, parentId ?? 0, 'write');
    if (parent.path.length > LIMITS.folderDepth) throw tooDeep();
    await refuseTakenName(tx, context.actor, { parentId: parent.id, name });

    const { id } = await one(
      tx.query<{ id: number }>(sql`
      INSERT INTO folders (id, parent_id, name, path, access_path, effective_retention_days)
      SELECT fresh::int, id, ${name}, path || fresh::int, access_path || fresh::int, effective_retention_days
      FROM folders, nextval('folders_id_seq') AS fresh WHERE id = ${parent.id} RETURNING id`),
    );
    await recordEvent(tx, context, {
      type: 'folder.created',
      folderId: id,
      subject: name,
      after: { name, parentId },
    });
    return readFolder(tx, context.actor, id);
  });
}
