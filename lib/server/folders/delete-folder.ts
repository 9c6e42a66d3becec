import { LEVEL, levelIn } from '../access/visibility';
import type { Context } from '../context';
import type { Queryable } from '../database/database';
import { raw, sql, type Sql } from '../database/sql';
import { recordDocumentEvents, recordEvent } from '../events/record-event';
import { IS_LOCKED } from '../files/file-columns';
import { refuseIfRetained } from '../files/retention';
import { NO_LOCK } from '../locks/release-stranded-locks';
import { Problem } from '../problem';
import { openFolder } from './open-folder';
import { changeTree, lockSubtree, subtreeOf } from './tree';

/** Throws unless the caller has `level` in every matching folder `f`. */
export async function requireLevelThroughout(
  tx: Queryable,
  { actor }: Context,
  which: Sql,
  level: number,
): Promise<void> {
  const beyond = await tx.query(
    sql`SELECT FROM folders f WHERE ${which} AND ${levelIn(actor, raw('f.id'))} < ${level} LIMIT 1`,
  );
  if (beyond.length > 0)
    throw new Problem('forbidden', 'Your access does not cover everything in this folder. Ask an admin.');
}

async function refuseIfCheckedOut(tx: Queryable, { actor }: Context, documents: Sql): Promise<void> {
  const [held] = await tx.query<{ documentId: number; lockOwner: string }>(sql`
    SELECT d.id AS "documentId", holder.email AS "lockOwner" FROM documents d JOIN users holder ON holder.id = d.lock_owner_id
    WHERE ${documents} AND ${IS_LOCKED} AND holder.id <> ${actor.id} LIMIT 1`);
  if (held) {
    throw new Problem(
      'locked',
      `${held.lockOwner} has checked out document ${held.documentId} in this folder. Ask them to check it in first.`,
      held,
    );
  }
}

/** Puts a folder in the trash with all that is in it, or refuses as a whole. */
export function deleteFolder(context: Context, id: number): Promise<void> {
  return changeTree(context, async (tx) => {
    const { name } = await openFolder(tx, context.actor, id, 'write');
    const folders = sql`${id} = ANY (f.path) AND f.trashed_at IS NULL`;
    const documents = sql`d.folder_id IN ${subtreeOf(id)} AND NOT d.trashed`;
    await requireLevelThroughout(tx, context, folders, LEVEL.write);
    await lockSubtree(tx, id);
    await tx.query(
      sql`SELECT count(*) FROM (SELECT FROM documents d WHERE ${documents} ORDER BY d.id FOR UPDATE) held`,
    );
    await refuseIfCheckedOut(tx, context, documents);
    await refuseIfRetained(tx, documents);

    const trashing = sql`trashed_at = now(), trashed_by_id = ${context.actor.id}, trashed_with_folder_id = ${id}`;
    await recordDocumentEvents(tx, context, 'document.trashed', documents, { withFolderId: id });
    await tx.query(sql`UPDATE documents d SET trashed = true, ${trashing}, ${NO_LOCK} WHERE ${documents}`);
    await tx.query(sql`UPDATE folders f SET ${trashing} WHERE ${folders}`);
    await recordEvent(tx, context, { type: 'folder.trashed', folderId: id, subject: name });
  });
}
