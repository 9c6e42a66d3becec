import { checkConformance } from './conformance';

export interface Answer {
  status: number;
  headers: Headers;
  /** Parsed if it is JSON, else the text. */
  body: any;
  bytes: Buffer;
}

export interface SendOptions {
  json?: unknown;
  body?: any;
  headers?: Record<string, string>;
  signal?: AbortSignal;
}

/** The second argument is JSON to send, a raw body (text, bytes, a stream, FormData), or SendOptions. */
type Send = (path: string, payload?: unknown, options?: SendOptions) => Promise<Answer>;

export type Caller = Record<'get' | 'head' | 'post' | 'put' | 'patch' | 'delete' | 'options', Send>;

function toOptions(payload: any): SendOptions {
  if (payload === undefined) return {};
  if (payload === null || Array.isArray(payload)) return { json: payload };
  if (Object.getPrototypeOf(payload) !== Object.prototype) return { body: payload };
  const keys = Object.keys(payload);
  const areOptions =
    keys.length > 0 && keys.every((key) => ['json', 'body', 'headers', 'signal'].includes(key));
  return areOptions ? payload : { json: payload };
}

export function createCaller(origin: string, authorization?: string): Caller {
  const sender =
    (method: string): Send =>
    async (path, payload, options) => {
      const { json, body, headers: given, signal } = { ...toOptions(payload), ...options };
      const headers = new Headers(given);
      if (authorization && !headers.has('authorization')) headers.set('authorization', authorization);
      if (json !== undefined && !headers.has('content-type')) headers.set('content-type', 'application/json');
      const response = await fetch(new URL(path, origin), {
        method,
        headers,
        signal,
        body: json === undefined ? body : JSON.stringify(json),
        redirect: 'manual',
        duplex: 'half',
      } as RequestInit);

      const bytes = Buffer.from(await response.arrayBuffer());
      const { status } = response;
      await checkConformance(method, new URL(path, origin), { status, headers: response.headers, bytes });
      const isJson = bytes.length > 0 && /[/+]json\b/.test(response.headers.get('content-type') ?? '');
      let parsed: unknown;
      return {
        status,
        headers: response.headers,
        bytes,
        get body() {
          return (parsed ??= isJson ? JSON.parse(bytes.toString()) : bytes.toString());
        },
      };
    };
  return {
    get: sender('GET'),
    head: sender('HEAD'),
    post: sender('POST'),
    put: sender('PUT'),
    patch: sender('PATCH'),
    delete: sender('DELETE'),
    options: sender('OPTIONS'),
  };
}

export function basic(email: string, password: string) {
  return `Basic ${Buffer.from(`${email}:${password}`).toString('base64')}`;
}

/** A multipart body with the part `file`. */
export function fileForm(
  name: string,
  content: string | Uint8Array,
  fields: Record<string, unknown> = {},
  type = '',
) {
  const form = new FormData();
  for (const [field, value] of Object.entries(fields)) form.set(field, String(value));
  form.set('file', new Blob([content as BlobPart], { type }), name);
  return form;
}
