import { randomBytes, randomFillSync } from 'node:crypto';
import { Connection, type Call, type Result } from './connection';

export const CONNECTIONS = 32;
const SMALL_FILE_BYTES = 16 * 1024;

export interface Server {
  url: string;
  headers: Record<string, string>;
}

/** One unit of work on one connection. It counts if every answer to `send` was a 2xx. */
export type Work = (send: (call: Call) => Promise<Result>, connection: number) => Promise<unknown>;

/** Units of work a second, and how many failed. */
export async function rateOf(
  server: Server,
  work: Work,
  seconds: number,
): Promise<{ rate: number; failed: number }> {
  const started = performance.now();
  const counts = { done: 0, failed: 0 };
  await Promise.all(
    Array.from({ length: CONNECTIONS }, async (_, index) => {
      const connection = new Connection(Number(new URL(server.url).port), server.headers);
      while (performance.now() - started < seconds * 1000) {
        let good = true;
        await work(async (call) => {
          const result = await connection.send(call);
          good &&= result.status >= 200 && result.status < 300;
          return result;
        }, index);
        counts[good ? 'done' : 'failed']++;
      }
      connection.close();
    }),
  );
  return { rate: (counts.done / (performance.now() - started)) * 1000, failed: counts.failed };
}

export function percentile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1] ?? NaN;
}

const noise = randomBytes(SMALL_FILE_BYTES);

/** Bytes that no server has seen. The start is fixed, so that none of them looks like a known format by chance. */
export function freshBytes(): Buffer {
  return randomFillSync(Buffer.from(noise).fill(1, 0, 16), 16, 32);
}

export function jsonCall(method: string, path: string, value: unknown): Call {
  return { method, path, headers: { 'content-type': 'application/json' }, body: JSON.stringify(value) };
}

const BOUNDARY = '----bench7MA4YWxkTrZu0gW';

export function uploadCall(path: string): Call {
  const disposition = `Content-Disposition: form-data; name="file"; filename="${crypto.randomUUID()}.bin"`;
  const opening = `--${BOUNDARY}\r\n${disposition}\r\nContent-Type: application/octet-stream\r\n\r\n`;
  return {
    method: 'POST',
    path,
    headers: { 'content-type': `multipart/form-data; boundary=${BOUNDARY}` },
    body: Buffer.concat([Buffer.from(opening), freshBytes(), Buffer.from(`\r\n--${BOUNDARY}--\r\n`)]),
  };
}

/** For set-up, where the answer's body is needed and speed is not. */
export async function fetchJson<Body>(server: Server, { method, path, headers, body }: Call): Promise<Body> {
  const response = await fetch(server.url + path, {
    method,
    headers: { ...server.headers, ...headers },
    body: body as BodyInit,
  });
  if (!response.ok)
    throw new Error(`${method} ${path} answered ${response.status}: ${await response.text()}`);
  return (await response.json()) as Body;
}
