import { idsOf } from '@/lib/server/platform/batches';
import { databaseTime } from '@/lib/server/platform/database/clock.sql';
import type { Job } from '@/lib/server/platform/jobs/job';
import { later } from '@/lib/server/platform/time';

const LOG_DAYS = 30;

export const job: Job = {
  name: 'expire-deliveries',
  schedule: '41 3 * * *',
  async run({ db }) {
    const old = later(await databaseTime(db), -LOG_DAYS, 'days');
    await db.prisma.webhookDelivery.deleteMany({
      where: { status: { not: 'pending' }, createdAt: { lt: old } },
    });

    // A write that was under way when its webhook was deleted leaves a delivery behind.
    const logged = await db.prisma.webhookDelivery.groupBy({ by: 'webhookId' });
    const existing = idsOf(await db.prisma.webhook.findMany({ select: { id: true } }));
    const gone = logged.map(({ webhookId }) => webhookId).filter((id) => !existing.includes(id));
    await db.prisma.webhookDelivery.deleteMany({ where: { webhookId: { in: gone } } });
  },
};
