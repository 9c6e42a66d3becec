import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';

export interface Received {
  path: string;
  headers: Record<string, string>;
  body: string;
}

/** A server on loopback that keeps what it is sent. `respond` may be replaced at any time. */
export async function startReceiver(
  respond: (response: http.ServerResponse, request: Received) => unknown = (response) => response.end(),
) {
  const server = http.createServer(async (incoming, response) => {
    const body = await buffer(incoming).catch(() => null);
    if (!body) return;
    const request = {
      path: incoming.url!,
      headers: incoming.headers as Received['headers'],
      body: body.toString(),
    };
    receiver.received.push(request);
    receiver.respond(response, request);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const receiver = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    received: [] as Received[],
    respond,
    close: () => server.close().closeAllConnections(),
  };
  return receiver;
}
