import { requireAdmin } from '../access/roles';
import type { Context } from '../context';
import { listFailedJobs } from '../jobs/failures';
import { enqueue } from '../jobs/nudge';
import { Problem } from '../problem';

/** Runs a failed job now, instead of after its growing wait. */
export async function retryJob({ actor, db }: Context, name: string): Promise<void> {
  requireAdmin(actor);
  if (!(await listFailedJobs(db)).some((job) => job.name === name))
    throw new Problem('not_found', `There is no failed job named ${JSON.stringify(name)}.`);
  await enqueue(db, name);
}
