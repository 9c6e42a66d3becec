import { LEVEL, levelIn } from '../access/visibility';
import type { Actor } from '../context';
import { raw, sql, type Sql } from '../database/sql';
import { Problem } from '../problem';
import type { Trashed } from './open-trashed';

// Purging cannot be undone, so it is for whoever did the deleting, and for managers.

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
  return sql`${topId} = ANY (f.path) AND (NOT ${mayPurge(actor, raw('f'), raw('f.id'))}
    OR (${levelIn(actor, raw('f.id'))} < ${LEVEL.manage}
      AND EXISTS (SELECT FROM documents WHERE folder_id = f.id AND trashed_by_id <> ${actor.id})))`;
}
