import type { Retention } from '@/lib/contracts/retention';
import { applyPeriods, recordInheritedPeriods } from '@/lib/server/documents/retention/apply-periods';
import type { Db } from '@/lib/server/platform/database/database';
import type { Context } from '@/lib/server/platform/services/context';
import { changeTree } from '@/lib/server/policy/access/change-tree';
import { openFolder, peekAsManager } from '@/lib/server/policy/access/open-folder';
import { difference } from '@/lib/server/policy/events/event';
import { recordEvent } from '@/lib/server/policy/events/record-event';
import { refreshSubtree } from './tree';

async function readRetention(db: Db, id: number): Promise<Retention> {
  const { retentionDays, parent } = await db.prisma.folder.findUniqueOrThrow({
    where: { id },
    include: { parent: true },
  });
  return { days: retentionDays, inheritedDays: parent?.effectiveRetentionDays ?? null };
}

export async function getRetention(context: Context, id: number): Promise<Retention> {
  await peekAsManager(context, id);
  return readRetention(context.db, id);
}

/** A longer period reaches the documents that are there now. A shorter one, or none, frees none of them. */
export function setRetention(context: Context, id: number, days: number | null): Promise<Retention> {
  return changeTree(context, async (tx) => {
    const folder = await openFolder(tx, context.actor, id, 'manage');
    const changes = difference({ retentionDays: folder.retentionDays }, { retentionDays: days });
    if (changes) {
      await tx.prisma.folder.update({ where: { id }, data: { retentionDays: days } });
      const periods = await refreshSubtree(tx, id);
      await applyPeriods(tx, periods);
      await recordEvent(tx, context, {
        type: 'folder.retention_changed',
        folderId: id,
        subject: folder.name,
        ...changes,
      });
      const below = periods.filter(({ folderId, hasOwnAudience }) => folderId !== id && hasOwnAudience);
      await recordInheritedPeriods(tx, context, below);
    }
    return readRetention(tx, id);
  });
}
