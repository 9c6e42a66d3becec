import { z } from 'zod';
import { buildOpenApi } from '@/lib/server/http/openapi/openapi';
import { route } from '@/lib/server/http/routing/route';

let document: Record<string, unknown> | undefined;

export const GET = route({
  name: 'getOpenApi',
  tag: 'Service',
  summary: 'This description of the API',
  access: 'public',
  response: z.record(z.string(), z.unknown()),
  handle: async () => {
    // Imported late, because the table imports this file.
    const { routeTable } = await import('@/lib/generated/routes');
    return (document ??= buildOpenApi(routeTable));
  },
});
