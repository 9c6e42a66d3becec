import { LEVEL, levelIn } from '@/lib/server/policy/access/visibility.sql';
import type { Actor } from '@/lib/server/platform/services/context';
import { raw, sql, type Sql } from '@/lib/server/platform/database/sql';
import { isOnlyAuthor } from '@/lib/server/documents/chain/authorship.sql';
import { Problem } from '@/lib/server/platform/problem';
import type { Trashed } from './open-trashed';

// Purging is for whoever did the deleting, and for managers. It destroys only what `mayDestroy` allows.

export function requirePurgeRight(actor: Actor, trashed: Trashed): void {
  if (trashed.trashedById === actor.id || trashed.level >= LEVEL.manage) return;
  throw new Problem(
    'forbidden',
    "Only the person who deleted it, the folder's manager or an admin can purge it.",
  );
}

/** The same rule in SQL, for a trashed `row` of `documents` or `folders`. */
export function mayPurge(actor: Actor, row: Sql, folderId: Sql): Sql {
  return sql`(${levelIn(actor, folderId)} >=
    CASE ${row}.trashed_by_id WHEN ${actor.id} THEN ${LEVEL.write}::int ELSE ${LEVEL.manage}::int END)`;
}

/** Whether the folder `f` is at or below `topId`, and is or holds something that the caller may not purge. */
export function holdsWhatOthersMustPurge(actor: Actor, topId: number | Sql): Sql {
  return sql`${topId} = ANY (f.path) AND f.purged_by_id IS NULL AND (NOT ${mayPurge(actor, raw('f'), raw('f.id'))}
    OR (${levelIn(actor, raw('f.id'))} < ${LEVEL.manage}
      AND EXISTS (SELECT FROM documents WHERE folder_id = f.id AND trashed_by_id <> ${actor.id} AND purged_by_id IS NULL)))`;
}

/** Whether the caller's purge destroys the document `d`. Otherwise it is kept for the managers. */
export function mayDestroy(actor: Actor): Sql {
  return sql`(${levelIn(actor, raw('d.folder_id'))} = ${LEVEL.manage} OR (d.purged_by_id IS NULL AND ${isOnlyAuthor(actor.id)}))`;
}
