import type { z } from 'zod';
import type { Context, Visit } from '@/lib/server/platform/services/context';
import type { Reply } from '../messages/reply';
import type { ApiRequest } from '../messages/request';
import { serveWebRequest } from './web-adapter';

/**
 * The least that a caller must be. `user` is any account; folder access is the operation's to check.
 * A read-only token is refused on every method but GET and HEAD, unless the route says `readsOnly`.
 */
export type Access = 'public' | 'user' | 'editor' | 'admin';

type Parsed<Schema> = Schema extends z.ZodType ? z.output<Schema> : undefined;
type Optional = z.ZodType | undefined;

export interface RouteDeclaration<
  Who extends Access = Access,
  Params extends Optional = Optional,
  Query extends Optional = Optional,
  Body extends Optional = Optional,
  Response extends Optional = Optional,
> {
  /** OpenAPI's `operationId`. */
  name: string;
  tag: string;
  summary: string;
  description?: string;
  access: Who;
  /** A POST that changes nothing. */
  readsOnly?: true;
  /** Also accepts HTTP Basic with an e-mail address and password. */
  basic?: true;
  /** Honours `Idempotency-Key`. */
  idempotent?: true;
  /** Honours `If-Match`. */
  conditional?: true;
  params?: Params;
  query?: Query;
  /** A JSON body. An empty one counts as `{}`, and so does a multipart one where `upload` is declared. */
  body?: Body;
  /** The handler reads the body itself: as a multipart form with these fields, or as bare bytes. */
  upload?: { form?: z.ZodObject; raw?: true };
  response?: Response;
  /** The media type of an answer that is not JSON. */
  produces?: string;
  /** By default 200, or 204 with neither `response` nor `produces`. */
  status?: number;
  handle(input: {
    context: Who extends 'public' ? Visit : Context;
    params: Parsed<Params>;
    query: Parsed<Query>;
    body: Parsed<Body>;
    request: ApiRequest;
  }): Promise<(Response extends z.ZodType ? z.output<Response> : void) | Reply>;
}

/** An ordinary Next.js route handler that also carries its declaration. */
export interface Route {
  (request: Request, segment: { params: Promise<ApiRequest['params']> }): Promise<Response>;
  declaration: RouteDeclaration;
}

/** Each `route.ts` under app/api, by its path in Next's notation. */
export type RouteTable = { path: string; handlers: Record<string, unknown> }[];

/** The one declaration that guards a route, validates its input and describes it in OpenAPI. */
export function route<
  Who extends Access,
  Params extends Optional = undefined,
  Query extends Optional = undefined,
  Body extends Optional = undefined,
  Response extends Optional = undefined,
>(typed: RouteDeclaration<Who, Params, Query, Body, Response>): Route {
  const declaration = typed as unknown as RouteDeclaration;
  const handler = async (request: Request, segment: { params: Promise<ApiRequest['params']> }) =>
    serveWebRequest(declaration, request, (await segment.params) ?? {});
  return Object.assign(handler, { declaration });
}

/** The same route under a second method or path. */
export function alias(original: Route, name: string): Route {
  return route({ ...original.declaration, name });
}
