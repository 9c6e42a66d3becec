import { LIMITS } from '@/lib/contracts/limits';
import type { Db } from '@/lib/server/platform/database/database';
import type { Context } from '@/lib/server/platform/services/context';
import { recordEvent } from '@/lib/server/policy/events/record-event';
import { findNameClashes } from './restore.sql';

function freeName(name: string, taken: string[]): string {
  for (let attempt = 1; ; attempt++) {
    const suffix = attempt === 1 ? ' (restored)' : ` (restored ${attempt})`;
    const candidate = [...name].slice(0, LIMITS.nameLength - suffix.length).join('') + suffix;
    if (!taken.includes(candidate.normalize())) return candidate;
  }
}

/** Gives a new name to each restored folder whose own was taken while it was in the trash. */
export async function renameClashes(tx: Db, context: Context, restoredIds: number[]): Promise<void> {
  const clashes = await findNameClashes(tx, context.actor, restoredIds);
  for (const { id, name: old, taken } of clashes) {
    const name = freeName(old, taken);
    await tx.prisma.folder.update({ where: { id }, data: { name } });
    await recordEvent(tx, context, {
      type: 'folder.updated',
      folderId: id,
      subject: name,
      before: { name: old },
      after: { name },
    });
  }
}
