import { once } from 'node:events';
import net from 'node:net';

/** Listens on a free loopback port, and returns it. */
export async function listenOnLoopback(server: net.Server): Promise<number> {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return (server.address() as net.AddressInfo).port;
}

export async function freePort(): Promise<number> {
  const server = net.createServer();
  const port = await listenOnLoopback(server);
  await once(server.close(), 'close');
  return port;
}
