import { createApiListener, type Answered } from '@/lib/server/http/routing/node-adapter';
import type { RouteTable } from '@/lib/server/http/routing/route';
import { requestDuration } from '@/lib/server/platform/health/metrics';
import type { Services } from '@/lib/server/platform/services/context';
import type { Listener } from './listen';
import { createPortalListener, type PortalOptions } from './portal';

/** Asked every few seconds by machines, which would bury the rest of the log. */
const PROBES = new Set(['/api/health', '/api/metrics']);

function record({ log }: Services, answered: Answered): void {
  const { method, route, status, milliseconds } = answered;
  requestDuration.observe({ method, route, status }, milliseconds / 1000);
  const level = status >= 500 ? 'warn' : status < 400 && PROBES.has(route) ? 'debug' : 'info';
  log[level]({ ...answered, milliseconds: Math.round(milliseconds * 10) / 10 }, 'request');
}

/** The API's handlers are called directly. Pages and sign-in go to Next, as everything does in development. */
export function createDispatcher(
  services: Services,
  routeTable: RouteTable,
  options: PortalOptions,
): Listener {
  const portal = createPortalListener(services, options);
  if (options.dev) return portal;

  const api = createApiListener(services, routeTable, (answered) => record(services, answered));
  return (request, response) => {
    const url = request.url ?? '/';
    (url.startsWith('/api/') && !url.startsWith('/api/auth/') ? api : portal)(request, response);
  };
}
