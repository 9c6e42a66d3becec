import type { Services } from '@/lib/server/platform/services/context';
import { raw, sql, type Sql } from '@/lib/server/platform/database/sql';
import { IS_RETAINED } from '@/lib/server/documents/chain/retention';
import { changeTree, subtreeOf } from '@/lib/server/library/folders/tree';
import type { Job } from '@/lib/server/platform/jobs/job';
import { destroyDocuments, destroyFolder } from '@/lib/server/library/trash/purge';
import { rowsById } from '@/lib/server/platform/batches';

const BATCH = 100;
const STRONGROOM_ITSELF = {};

const isOverdue = ({ config }: Services, trashedAt: Sql) =>
  sql`${trashedAt} <= statement_timestamp() - make_interval(days => ${config.RECOVERY_DAYS})`;

function expireSomeDocuments(services: Services): Promise<number> {
  return services.db.transaction(async (tx) => {
    const due = await tx.query<{ id: number }>(sql`
      SELECT d.id FROM documents d WHERE d.trashed AND ${isOverdue(services, raw('d.trashed_at'))} AND NOT ${IS_RETAINED}
      ORDER BY d.trashed_at, d.id LIMIT ${BATCH} FOR UPDATE SKIP LOCKED`);
    if (due.length > 0)
      await destroyDocuments(tx, STRONGROOM_ITSELF, sql`d.id = ANY (${due.map(({ id }) => id)}::int[])`);
    return due.length;
  });
}

/** A folder goes once it is empty of documents, so a retained one keeps the folders around it. */
function expireFolder(services: Services, id: number): Promise<void> {
  return changeTree(services, async (tx) => {
    const obstacles = await tx.query(sql`
      SELECT FROM documents WHERE folder_id IN ${subtreeOf(id)}
      UNION ALL
      SELECT FROM folders WHERE ${id} = ANY (path) AND (${isOverdue(services, raw('trashed_at'))}) IS NOT TRUE
      LIMIT 1`);
    if (obstacles.length === 0) await destroyFolder(tx, STRONGROOM_ITSELF, id);
  });
}

/** Purges what has been in the trash for RECOVERY_DAYS, unless it is retained or on hold. */
export const job: Job = {
  name: 'expire-trash',
  schedule: '7 * * * *',
  async run(services, signal) {
    while (!signal.aborted && (await expireSomeDocuments(services)) > 0) services.nudge('collect');

    const deletions = rowsById((after) =>
      services.db.query<{ id: number }>(sql`
        SELECT id FROM folders WHERE id > ${after} AND trashed_with_folder_id = id AND ${isOverdue(services, raw('trashed_at'))}
        ORDER BY id LIMIT ${BATCH}`),
    );
    for await (const { id } of deletions) {
      if (signal.aborted) return;
      await expireFolder(services, id);
    }
  },
};
