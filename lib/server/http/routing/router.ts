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

interface Branch {
  literals: Map<string, Branch>;
  parameter?: Branch;
  endpoint?: Endpoint;
}

function descend(branch: Branch | undefined, segments: string[], depth: number): Endpoint | undefined {
  const segment = segments[depth];
  if (!branch || segment === undefined) return branch?.endpoint;
  return (
    descend(branch.literals.get(segment), segments, depth + 1) ??
    descend(branch.parameter, segments, depth + 1)
  );
}

function decoded(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

const segmentsOf = (path: string) => path.split('/').filter(Boolean);

/** Matches as Next does: a literal segment before a `[parameter]`. */
export function createRouter(table: RouteTable) {
  const root: Branch = { literals: new Map() };
  for (const endpoint of endpointsOf(table)) {
    let branch = root;
    for (const segment of segmentsOf(endpoint.path)) {
      const isParameter = segment.startsWith('[');
      const next = (isParameter ? branch.parameter : branch.literals.get(segment)) ?? { literals: new Map() };
      if (isParameter) branch.parameter = next;
      else branch.literals.set(segment, next);
      branch = next;
    }
    branch.endpoint = endpoint;
  }

  return (path: string): { endpoint: Endpoint; params: ApiRequest['params'] } | undefined => {
    const segments = segmentsOf(path);
    const endpoint = descend(root, segments, 0);
    if (!endpoint) return undefined;
    const params: ApiRequest['params'] = {};
    segmentsOf(endpoint.path).forEach((pattern, index) => {
      if (pattern.startsWith('[')) params[pattern.slice(1, -1)] = decoded(segments[index] ?? '');
    });
    return { endpoint, params };
  };
}
