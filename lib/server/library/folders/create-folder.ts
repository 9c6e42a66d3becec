import type { CreateFolder, Folder } from '@/lib/contracts/folders';
import { LIMITS } from '@/lib/contracts/limits';
import type { Context } from '@/lib/server/platform/services/context';
import { changeTree } from '@/lib/server/policy/access/change-tree';
import { openFolder } from '@/lib/server/policy/access/open-folder';
import { recordEvent } from '@/lib/server/policy/events/record-event';
import { readFolder } from './get-folder';
import { refuseTakenName, tooDeep } from './tree';

export function createFolder(context: Context, { name, parentId = null }: CreateFolder): Promise<Folder> {
  return changeTree(context, async (tx) => {
    const parent = await openFolder(tx, context.actor, parentId ?? 0, 'write');
    if (parent.path.length > LIMITS.folderDepth) throw tooDeep();
    await refuseTakenName(tx, context.actor, { parentId: parent.id, name });

    const { id } = await tx.prisma.folder.create({
      data: { parentId: parent.id, name, effectiveRetentionDays: parent.effectiveRetentionDays },
    });
    await tx.prisma.folder.update({
      where: { id },
      data: { path: [...parent.path, id], accessPath: [...parent.accessPath, id] },
    });
    await recordEvent(tx, context, {
      type: 'folder.created',
      folderId: id,
      subject: name,
      after: { name, parentId },
    });
    return readFolder(tx, context.actor, id);
  });
}
