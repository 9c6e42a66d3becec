import type { Job } from '@/lib/server/platform/jobs/job';
import { loosenUnusedBlobs } from './loosen-blobs';
import { removeLooseObjects } from './remove-loose';

/** Frees the space of bytes that nothing refers to any more. */
export const job: Job = {
  name: 'collect',
  schedule: '*/15 * * * *',
  async run(services, signal) {
    await loosenUnusedBlobs(services, signal);
    await removeLooseObjects(services, signal);
  },
};
