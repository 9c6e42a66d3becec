import { LEVEL, levelIn } from '@/lib/server/policy/access/visibility.sql';
import type { Context } from '@/lib/server/platform/services/context';
import { raw, sql } from '@/lib/server/platform/database/sql';
import { recordDocumentEvents, recordEvents } from '@/lib/server/policy/events/record-event';
import { refuseIfRetained } from '@/lib/server/documents/chain/retention';
import { NO_LOCK } from '@/lib/server/policy/revocation/stranded-locks.sql';
import { openFolder } from '@/lib/server/policy/access/open-folder';
import { refuseIfAnyFolder, refuseIfCheckedOut } from './refusals';
import { changeTree, HAS_OWN_AUDIENCE, lockSubtree, subtreeOf } from './tree';

/** Puts a folder in the trash with all that is in it, or refuses as a whole. */
export function deleteFolder(context: Context, id: number): Promise<void> {
  return changeTree(context, async (tx) => {
    await openFolder(tx, context.actor, id, 'write');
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
    const told = await tx.query<{ folderId: number; subject: string }>(sql`
      WITH trashed AS (UPDATE folders f SET ${trashing} WHERE ${folders} RETURNING f.*)
      SELECT f.id AS "folderId", f.name AS subject FROM trashed f WHERE f.id = ${id} OR ${HAS_OWN_AUDIENCE}
      ORDER BY cardinality(f.path) DESC, f.id`);
    await recordEvents(
      tx,
      told.map((folder) => ({ source: context, event: { type: 'folder.trashed', ...folder } })),
    );
  });
}
