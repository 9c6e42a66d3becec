import type { Context } from '@/lib/server/platform/services/context';
import { sql } from '@/lib/server/platform/database/sql';
import { ownUploads } from './upload-record';

export const COLLECTOR_JOB = 'collect';

/** Its parts go to the collector, by the trigger on `upload_parts`. A File that it became stays. */
export async function discardUpload(context: Context, id: string): Promise<void> {
  await context.db.query(sql`DELETE FROM uploads WHERE id = ${id} AND ${ownUploads(context)}`);
  context.nudge(COLLECTOR_JOB);
}
