import type { Services } from '../context';
import { createApiListener } from '../http/node-adapter';
import type { RouteTable } from '../http/route';
import type { Listener } from './listen';
import { createPortalListener, type PortalOptions } from './portal';

/** The API's handlers are called directly. Pages and sign-in go to Next, as everything does in development. */
export function createDispatcher(
  services: Services,
  routeTable: RouteTable,
  options: PortalOptions,
): Listener {
  const portal = createPortalListener(services, options);
  if (options.dev) return portal;

  const api = createApiListener(services, routeTable, (answered) => services.log.info(answered, 'request'));
  return (request, response) => {
    const url = request.url ?? '/';
    (url.startsWith('/api/') && !url.startsWith('/api/auth/') ? api : portal)(request, response);
  };
}
