import { databaseTime } from '@/lib/server/platform/database/clock.sql';
import type { Context } from '@/lib/server/platform/services/context';
import { ownUploads } from './upload-record';

export const COLLECTOR_JOB = 'collect';

/** Its parts go to the collector, by the trigger on `upload_parts`. A File that it became stays. */
export async function discardUpload(context: Context, id: string): Promise<void> {
  const { db } = context;
  await db.prisma.upload.deleteMany({ where: { id, ...ownUploads(context, await databaseTime(db)) } });
  context.nudge(COLLECTOR_JOB);
}
