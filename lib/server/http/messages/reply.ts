import type { Readable } from 'node:stream';

type Headers = Record<string, string>;

/** An answer in full, for handlers that need more than their declared status and JSON. */
export class Reply {
  constructor(
    readonly status: number,
    readonly headers: Headers = {},
    readonly body: string | Uint8Array | Readable | null = null,
  ) {}
}

export const JSON_HEADERS = { 'content-type': 'application/json' };

export function json(data: unknown, headers: Headers = {}, status = 200): Reply {
  return new Reply(status, { ...JSON_HEADERS, ...headers }, JSON.stringify(data));
}
