import { LEVEL, levelIn } from '../access/visibility';
import type { Context } from '../context';
import { raw, sql } from '../database/sql';
import { recordDocumentEvents, recordEvent } from '../events/record-event';
import { refuseIfRetained } from '../files/retention';
import { NO_LOCK } from '../locks/release-stranded-locks';
import { openFolder } from './open-folder';
import { refuseIfAnyFolder, refuseIfCheckedOut } from './refusals';
import { changeTree, lockSubtree, subtreeOf } from './tree';

/** Puts a folder in the trash with all that is in it, or refuses as a whole. */
export function deleteFolder(context: Context, id: number): Promise<void> {
  return changeTree(context, async (tx) => {
    const { name } = await openFolder(tx, context.actor, id, 'write');
    const folders = sql`${id} = ANY (f.path) AND f.trashed_at IS NULL`;
    const documents = sql`d.folder_id IN ${subtreeOf(id)} AND NOT d.trashed`;
    await refuseIfAnyFolder(tx, sql`${folders} AND ${levelIn(context.actor, raw('f.id'))} < ${LEVEL.write}`);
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
