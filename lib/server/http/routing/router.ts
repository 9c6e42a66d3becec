import { addRoute, createRouter as createTree, findRoute } from 'rou3';
import type { ApiRequest } from '../messages/request';
import type { Route, RouteDeclaration, RouteTable } from './route';

export const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'] as const;

export interface Endpoint {
  path: string;
  methods: Map<string, RouteDeclaration>;
}

/** Throws for a handler that was not made by `route`, as it would have no access rule. */
export function endpointsOf(table: RouteTable): Endpoint[] {
  return table.map(({ path, handlers }) => {
    const methods = new Map<string, RouteDeclaration>();
    for (const method of METHODS) {
      const handler = handlers[method] as Partial<Route> | undefined;
      if (!handler) continue;
      if (!handler.declaration) throw new Error(`${method} ${path} must be declared with route().`);
      methods.set(method, handler.declaration);
    }
    return { path, methods };
  });
}

function decoded(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

/** Matches as Next does: a literal segment before a `[parameter]`, and repeated slashes as one. */
export function createRouter(table: RouteTable) {
  const tree = createTree<Endpoint>();
  for (const endpoint of endpointsOf(table))
    addRoute(tree, '', endpoint.path.replace(/\[(\w+)\]/g, ':$1'), endpoint);

  return (path: string): { endpoint: Endpoint; params: ApiRequest['params'] } | undefined => {
    const found = findRoute(tree, '', path.replace(/\/{2,}/g, '/'));
    if (!found) return undefined;
    const params = Object.entries(found.params ?? {}).map(([name, value]) => [name, decoded(value)] as const);
    return { endpoint: found.data, params: Object.fromEntries(params) };
  };
}
