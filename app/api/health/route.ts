import { healthSchema } from '@/lib/contracts/health';
import { route } from '@/lib/server/http/routing/route';
import { checkHealth } from '@/lib/server/platform/health/check-health';

export const GET = route({
  name: 'getHealth',
  tag: 'Service',
  summary: 'Whether requests can be served',
  access: 'public',
  response: healthSchema,
  handle: ({ context }) => checkHealth(context),
});
