import { destroyDocuments, destroyFolderIfEmpty } from '@/lib/server/library/trash/purge';
import { rowsById } from '@/lib/server/platform/batches';
import { databaseTime } from '@/lib/server/platform/database/clock.sql';
import type { Job } from '@/lib/server/platform/jobs/job';
import type { Services } from '@/lib/server/platform/services/context';
import { later } from '@/lib/server/platform/time';
import { changeTree } from '@/lib/server/policy/access/change-tree';
import { lockLongTrashed } from './expiry.sql';

const BATCH = 100;
const STRONGROOM_ITSELF = {};

function expireSomeDocuments({ db }: Services, overdue: Date): Promise<number> {
  return db.transaction(async (tx) => {
    const due = await lockLongTrashed(tx, overdue, BATCH);
    if (due.length > 0) await destroyDocuments(tx, STRONGROOM_ITSELF, due);
    return due.length;
  });
}

/** A folder goes once it is empty of documents, so a retained one keeps the folders around it. */
function expireFolder(services: Services, id: number, overdue: Date): Promise<void> {
  return changeTree(services, async (tx) => {
    const notDue = await tx.prisma.folder.count({
      where: { path: { has: id }, OR: [{ trashedAt: null }, { trashedAt: { gt: overdue } }] },
    });
    if (notDue === 0) await destroyFolderIfEmpty(tx, STRONGROOM_ITSELF, id);
  });
}

/** Purges what has been in the trash for RECOVERY_DAYS, unless it is retained or on hold. */
export const job: Job = {
  name: 'expire-trash',
  schedule: '7 * * * *',
  async run(services, signal) {
    const { db, config } = services;
    const overdue = later(await databaseTime(db), -config.RECOVERY_DAYS, 'days');
    while (!signal.aborted && (await expireSomeDocuments(services, overdue)) > 0) services.nudge('collect');

    const { folder } = db.prisma;
    const deletions = rowsById((after) =>
      folder.findMany({
        where: {
          id: { gt: after },
          trashedWithFolderId: { equals: folder.fields.id },
          trashedAt: { lte: overdue },
        },
        select: { id: true },
        orderBy: { id: 'asc' },
        take: BATCH,
      }),
    );
    for await (const { id } of deletions) {
      if (signal.aborted) return;
      await expireFolder(services, id, overdue);
    }
  },
};
