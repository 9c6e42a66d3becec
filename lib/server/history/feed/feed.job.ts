import type { Job } from '@/lib/server/platform/jobs/job';
import { placeArrivals } from './place-arrivals';

/** Readers place arrivals themselves. This only spares the first one a long backlog. */
export const job: Job = { name: 'feed', schedule: '*/5 * * * *', run: ({ db }) => placeArrivals(db) };
