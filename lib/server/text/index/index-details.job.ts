import { giveWay } from '@/lib/server/platform/give-way';
import type { Job } from '@/lib/server/platform/jobs/job';
import { indexDetails } from './index-details';

/** A search indexes the latest changes itself, so this only keeps a backlog from growing. */
export const job: Job = {
  name: 'index-details',
  schedule: '* * * * *',
  async run({ db }, signal) {
    while (!signal.aborted && (await indexDetails(db))) await giveWay(signal);
  },
};
