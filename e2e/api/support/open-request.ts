import http from 'node:http';
import { text } from 'node:stream/consumers';

/** A request whose body the test sends piece by piece, or never finishes. */
export function openRequest(
  url: string,
  method: string,
  token: string,
  headers: Record<string, string | number> = {},
) {
  const request = http.request(url, {
    method,
    agent: false,
    headers: { authorization: `Bearer ${token}`, ...headers },
  });
  const response = new Promise<http.IncomingMessage>((resolve, reject) =>
    request.on('response', resolve).on('error', reject),
  );
  response.catch(() => {});
  request.flushHeaders();
  return {
    request,
    response,
    /** Resolves once the bytes have left this process. */
    send: (bytes: Uint8Array | string) => new Promise((resolve) => request.write(bytes, resolve)),
    async answer() {
      const incoming = await response;
      const body = await text(incoming);
      return { status: incoming.statusCode, headers: incoming.headers, body: body && JSON.parse(body) };
    },
  };
}
