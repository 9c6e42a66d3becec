import { once } from 'node:events';
import net from 'node:net';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { listen } from './listen';

const LONG = 600_000;
const echo = async (request, response) => response.end(await text(request).catch(() => ''));

async function serve(limits, listener = echo) {
  const all = { headers: LONG, idle: LONG, keepAlive: LONG, drain: 100, ...limits };
  const server = await listen({ HOST: '127.0.0.1', PORT: 0 }, all);
  server.answerWith(listener);
  onTestFinished(server.drain);
  return server;
}

function send(port: number, start: string) {
  const socket = net.connect(port, '127.0.0.1');
  socket.write(start);
  return socket;
}

const put = (length: number) =>
  `PUT / HTTP/1.1\r\nHost: a\r\nConnection: close\r\nContent-Length: ${length}\r\n\r\n`;

test('a client that never finishes its headers is sent away', async () => {
  const { port } = await serve({ headers: 120 });
  expect(await text(send(port, 'GET / HTTP/1.1\r\nHost:'))).toContain('408');
});

test('a client that falls silent in mid-upload is dropped', async () => {
  const { port } = await serve({ idle: 200 });
  expect(await text(send(port, `${put(10)}half`))).toBe('');
});

test('a client that stops reading is dropped', async () => {
  const closed = vi.fn();
  const { port } = await serve({ idle: 200 }, async (_request, response) => {
    response.on('close', closed).write(Buffer.alloc(64 * 1024 ** 2));
  });
  const socket = send(port, put(0)).on('error', () => {});
  await expect.poll(() => closed).toHaveBeenCalled();
  socket.destroy();
});

test('an answer that takes longer than the idle limit to work out still arrives', async () => {
  const { url } = await serve({ idle: 1500 }, async (_request, response) =>
    response.end(await sleep(2000, 'done')),
  );
  expect(await (await fetch(url)).text()).toBe('done');
});

test('a request has no limit on its whole time', async () => {
  const { url } = await serve({}, async (request, response) =>
    response.end(`${request.socket.server.requestTimeout}`),
  );
  expect(await (await fetch(url)).text()).toBe('0');
});

test('a request that never ends cannot hold up a stop', async () => {
  const reached = vi.fn();
  const server = await serve({}, reached);
  const socket = send(server.port, put(10)).resume();
  await expect.poll(() => reached).toHaveBeenCalled();
  await Promise.all([server.drain(), once(socket, 'close')]);
  await expect(fetch(server.url)).rejects.toThrow();
});

test('a connection that has not been used yet does not hold up a stop', async () => {
  const server = await serve({ drain: LONG });
  const unused = send(server.port, '').resume();
  await fetch(server.url);
  await Promise.all([server.drain(), once(unused, 'close')]);
  expect(unused.destroyed).toBe(true);
});
