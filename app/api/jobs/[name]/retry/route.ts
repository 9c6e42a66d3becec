import { jobParams } from '@/lib/contracts/storage';
import { route } from '@/lib/server/http/routing/route';
import { retryJob } from '@/lib/server/maintenance/usage/retry-job';

export const POST = route({
  name: 'retryJob',
  tag: 'Service',
  summary: 'Queue a failed background job to run now',
  access: 'admin',
  params: jobParams,
  handle: ({ context, params }) => retryJob(context, params.name),
});
