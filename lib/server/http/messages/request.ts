import type { Caller } from './caller';

/** A request as handlers see it, whether Node's server or Next received it. */
export interface ApiRequest extends Caller {
  id: string;
  method: string;
  path: string;
  query: URLSearchParams;
  params: Record<string, string | string[] | undefined>;
  /** `name` is in lower case. */
  header(name: string): string | undefined;
  /** Asks the client for the body if it waits to be asked. Leaving a loop over it keeps the connection open. */
  body(): AsyncIterable<Uint8Array>;
  /** Set once the caller is known, for the log. */
  userId?: number;
}
