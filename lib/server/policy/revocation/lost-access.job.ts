import type { Job } from '@/lib/server/platform/jobs/job';
import { endLostAccess } from './end-lost-access';

/** Catches a lock or link that was being made at the very moment when its owner lost access. */
export const job: Job = {
  name: 'end-lost-access',
  schedule: '*/5 * * * *',
  run: ({ db }) => db.transaction((tx) => endLostAccess(tx, {})),
};
