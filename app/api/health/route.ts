import { z } from 'zod';
import { checkHealth } from '@/lib/server/database/check-health';
import { route } from '@/lib/server/http/route';

export const GET = route({
  name: 'getHealth',
  tag: 'Service',
  summary: 'Whether requests can be served',
  access: 'public',
  response: z.object({ status: z.literal('ok') }),
  handle: ({ context }) => checkHealth(context),
});
