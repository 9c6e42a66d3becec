import type { Job } from '@/lib/server/platform/jobs/job';
import { LANE_JOBS, readPending } from './read-pending';

export const job: Job = {
  name: LANE_JOBS.quick,
  schedule: '* * * * *',
  run: (services, signal) => readPending(services, 'quick', signal),
};
