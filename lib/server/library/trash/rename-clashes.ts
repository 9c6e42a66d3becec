import { LIMITS } from '@/lib/contracts/limits';
import { canSee } from '@/lib/server/policy/access/visibility.sql';
import type { Context } from '@/lib/server/platform/services/context';
import type { Queryable } from '@/lib/server/platform/database/database';
import { raw, sql } from '@/lib/server/platform/database/sql';
import { recordEvent } from '@/lib/server/policy/events/record-event';

function freeName(name: string, taken: string[]): string {
  for (let attempt = 1; ; attempt++) {
    const suffix = attempt === 1 ? ' (restored)' : ` (restored ${attempt})`;
    const candidate = [...name].slice(0, LIMITS.nameLength - suffix.length).join('') + suffix;
    if (!taken.includes(candidate.normalize())) return candidate;
  }
}

/** Gives a new name to each restored folder whose own was taken while it was in the trash. */
export async function renameClashes(tx: Queryable, context: Context, restoredIds: number[]): Promise<void> {
  const clashes = await tx.query<{ id: number; name: string; taken: string[] }>(sql`
    SELECT f.id, f.name, array_agg(normalize(other.name)) AS taken
    FROM folders f JOIN folders other ON other.parent_id = f.parent_id AND other.trashed_at IS NULL
    WHERE f.id = ANY (${restoredIds}::int[]) AND other.id <> ALL (${restoredIds}::int[])
      AND ${canSee(context.actor, raw('f.id'))} AND ${canSee(context.actor, raw('other.id'))}
    GROUP BY f.id HAVING bool_or(normalize(other.name) = normalize(f.name))`);

  for (const { id, name: old, taken } of clashes) {
    const name = freeName(old, taken);
    await tx.query(sql`UPDATE folders SET name = ${name} WHERE id = ${id}`);
    await recordEvent(tx, context, {
      type: 'folder.updated',
      folderId: id,
      subject: name,
      before: { name: old },
      after: { name },
    });
  }
}
