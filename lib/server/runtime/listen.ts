import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { isIPv6, type AddressInfo, type Socket } from 'node:net';
import type { Config } from '@/lib/server/platform/config';

export type Listener = (request: IncomingMessage, response: ServerResponse) => void;

export interface HttpServer {
  url: string;
  port: number;
  /** Until this is called, requests wait. */
  answerWith(listener: Listener): void;
  /** Takes no more connections, and lets the requests under way finish. */
  drain(): Promise<void>;
}

/** In milliseconds. A whole request has no limit: a large file on a slow line takes hours. */
const TIME_LIMITS = {
  headers: 30_000,
  idle: 120_000,
  /** Longer than the usual proxy's 60 s, so that the proxy is the one to close. */
  keepAlive: 65_000,
  drain: 25_000,
};

function explain(error: NodeJS.ErrnoException, { HOST, PORT }: Pick<Config, 'HOST' | 'PORT'>): Error {
  if (error.code === 'EADDRINUSE') {
    return new Error(`Port ${PORT} is in use. Stop the program that has it, or set PORT to another.`);
  }
  if (error.code === 'EACCES')
    return new Error(`This user may not listen on port ${PORT}. Set PORT to another.`);
  return new Error(
    `The setting HOST must be an address of this machine, and ${HOST} is not (${error.code}).`,
  );
}

/** Silence is the client's fault only while it owes us a body or is not reading ours. */
function dropIfStalled(this: ServerResponse): void {
  if (!this.req.complete || this.writableLength > 0) this.destroy();
}

export async function listen(
  config: Pick<Config, 'HOST' | 'PORT'>,
  limits = TIME_LIMITS,
): Promise<HttpServer> {
  const waiting: Parameters<Listener>[] = [];
  let answer: Listener = (...exchange) => void waiting.push(exchange);
  let draining = false;

  const accept: Listener = (request, response) => {
    response.on('timeout', dropIfStalled);
    if (draining) response.setHeader('Connection', 'close');
    answer(request, response);
  };
  const server = createServer({
    requestTimeout: 0,
    headersTimeout: limits.headers,
    keepAliveTimeout: limits.keepAlive,
    connectionsCheckingInterval: limits.headers / 6,
    maxHeaderSize: 32 * 1024,
  });
  server.timeout = limits.idle;
  server.on('request', accept).on('checkContinue', accept);
  const sockets = new Set<Socket>();
  server.on('connection', (socket) => sockets.add(socket.once('close', () => sockets.delete(socket))));

  server.listen({ port: config.PORT, host: config.HOST, backlog: 4096 });
  await once(server, 'listening').catch((error) => Promise.reject(explain(error, config)));
  const { port } = server.address() as AddressInfo;
  const host = ['0.0.0.0', '::'].includes(config.HOST) ? 'localhost' : config.HOST;

  return {
    url: `http://${isIPv6(host) ? `[${host}]` : host}:${port}`,
    port,
    answerWith(listener) {
      answer = listener;
      for (const exchange of waiting.splice(0)) if (!exchange[0].destroyed) listener(...exchange);
    },
    async drain() {
      draining = true;
      // Browsers open connections ahead of need, and Node does not count those as idle.
      for (const socket of sockets) if (socket.bytesRead === 0) socket.destroy();
      const sweep = setInterval(() => server.closeIdleConnections(), 50);
      await new Promise<void>((resolve) => {
        server.close(() => resolve());
        setTimeout(resolve, limits.drain).unref();
      });
      clearInterval(sweep);
      server.closeAllConnections();
    },
  };
}
