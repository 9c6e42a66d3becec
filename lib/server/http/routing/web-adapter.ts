import { randomUUID } from 'node:crypto';
import { Readable } from 'node:stream';
import { currentServices } from '@/lib/server/platform/services/context';
import { relayedCaller } from '../messages/caller';
import type { ApiRequest } from '../messages/request';
import type { RouteDeclaration } from './route';
import { serve, standardHeaders } from './serve';

async function* bodyOf(request: Request): AsyncIterable<Uint8Array> {
  if (request.body) yield* request.body as unknown as AsyncIterable<Uint8Array>;
}

/** Serves a route when Next calls it, as it does in development. */
export async function serveWebRequest(
  declaration: RouteDeclaration,
  request: Request,
  params: ApiRequest['params'],
): Promise<Response> {
  const url = new URL(request.url);
  const header = (name: string) => request.headers.get(name) ?? undefined;
  const id = randomUUID();
  const { status, headers, body } = await serve(declaration, currentServices(), {
    id,
    method: request.method,
    path: url.pathname,
    query: url.searchParams,
    params,
    header,
    body: () => bodyOf(request),
    ...relayedCaller(header),
  });
  const webBody = (body instanceof Readable ? Readable.toWeb(body) : body) as BodyInit | null;
  return new Response(webBody, { status, headers: { ...standardHeaders(id), ...headers } });
}
