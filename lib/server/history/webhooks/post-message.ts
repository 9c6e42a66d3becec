import http from 'node:http';
import https from 'node:https';
import { Webhook } from 'standardwebhooks';
import { guardedLookup, refusalOf } from './guard';

export const SECRET_PREFIX = 'whsec_';
const TIMEOUT_SECONDS = 15;

export interface Message {
  url: string;
  secret: string;
  id: string;
  body: string;
}

export interface Outcome {
  responseStatus: number | null;
  /** Null for a success. */
  error: string | null;
  retryAfterSeconds?: number;
}

function signedHeaders({ id, secret, body }: Message): Record<string, string> {
  const now = new Date();
  return {
    'webhook-id': id,
    'webhook-timestamp': String(Math.floor(now.getTime() / 1000)),
    'webhook-signature': new Webhook(secret).sign(id, now, body),
  };
}

function outcomeOf({ statusCode = 0, headers }: http.IncomingMessage): Outcome {
  if (statusCode >= 200 && statusCode < 300) return { responseStatus: statusCode, error: null };
  const isRedirect = statusCode >= 300 && statusCode < 400;
  return {
    responseStatus: statusCode,
    error: `The receiver answered ${statusCode}.${isRedirect ? ' Redirects are not followed: use the final address.' : ''}`,
    retryAfterSeconds: Number(headers['retry-after']) || undefined,
  };
}

/** One attempt, on a connection of its own. Never rejects. */
export function postMessage(
  message: Message,
  {
    allowPrivate,
    signal,
    timeoutSeconds = TIMEOUT_SECONDS,
  }: { allowPrivate: boolean; signal?: AbortSignal; timeoutSeconds?: number },
): Promise<Outcome> {
  let timer: NodeJS.Timeout | undefined;
  return new Promise<Outcome>((resolve, reject) => {
    const url = new URL(message.url);
    const refusal = !allowPrivate && refusalOf(url);
    if (refusal) throw new Error(refusal);

    const request = (url.protocol === 'https:' ? https : http).request(url, {
      method: 'POST',
      agent: false,
      signal,
      lookup: allowPrivate ? undefined : guardedLookup(),
      headers: { 'content-type': 'application/json', 'user-agent': 'Strongroom', ...signedHeaders(message) },
    });
    timer = setTimeout(
      () => request.destroy(new Error(`No answer came within ${timeoutSeconds} s.`)),
      timeoutSeconds * 1000,
    );
    request.on('error', reject);
    request.on('response', (response) => {
      resolve(outcomeOf(response));
      response.destroy();
    });
    request.on('close', () => reject(new Error('The receiver closed the connection without an answer.')));
    request.end(message.body);
  })
    .catch((error: NodeJS.ErrnoException) => ({
      responseStatus: null,
      // With several addresses to try, Node gives a code and no message.
      error: error.message.trim() || `The connection failed (${error.code}).`,
    }))
    .finally(() => clearTimeout(timer));
}
