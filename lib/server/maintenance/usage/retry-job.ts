import { listFailedJobs } from '@/lib/server/platform/jobs/failures';
import { Problem } from '@/lib/server/platform/problem';
import type { Context } from '@/lib/server/platform/services/context';
import { enqueue } from '@/lib/server/platform/services/queue.sql';
import { requireAdmin } from '@/lib/server/policy/access/roles';

/** Runs a failed job now, instead of after its growing wait. */
export async function retryJob({ actor, db }: Context, name: string): Promise<void> {
  requireAdmin(actor);
  if (!(await listFailedJobs(db)).some((job) => job.name === name))
    throw new Problem('not_found', `There is no failed job named ${JSON.stringify(name)}.`);
  await enqueue(db, name);
}
