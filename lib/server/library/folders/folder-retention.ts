import type { Retention } from '@/lib/contracts/retention';
import type { Context } from '@/lib/server/platform/services/context';
import { one, type Queryable } from '@/lib/server/platform/database/database';
import { sql } from '@/lib/server/platform/database/sql';
import { difference, recordEvent } from '@/lib/server/policy/events/record-event';
import { openFolder, peekAsManager } from '@/lib/server/policy/access/open-folder';
import { changeTree, refreshSubtree } from './tree';
import { applyPeriods, recordInheritedPeriods } from '@/lib/server/documents/retention/apply-periods';

function readRetention(db: Queryable, id: number): Promise<Retention> {
  return one(
    db.query<Retention>(sql`SELECT f.retention_days AS days, above.effective_retention_days AS "inheritedDays"
      FROM folders f JOIN folders above ON above.id = f.parent_id WHERE f.id = ${id}`),
  );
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
      await tx.query(sql`UPDATE folders SET retention_days = ${days} WHERE id = ${id}`);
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
