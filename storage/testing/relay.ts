import net from 'node:net';
import { listenOnLoopback } from './ports';

/** Stands between a client and a test's own server (a loopback port, or a socket's path), so that the test can break the line. */
export async function startRelay(target: number | string) {
  const clients = new Set<net.Socket>();
  const stranded = new WeakSet<net.Socket>();
  /** What is left of stranded connections that one side has closed. */
  const halves: net.Socket[] = [];
  let state: 'open' | 'cut' | 'silent' = 'open';
  let sent = 0;
  let cutAt = Infinity;

  const server = net.createServer((client) => {
    if (state === 'cut') return void client.resetAndDestroy();
    const upstream = Number(target) ? net.connect(Number(target), '127.0.0.1') : net.connect(String(target));
    clients.add(client);
    for (const [from, to] of [
      [client, upstream],
      [upstream, client],
    ] as const) {
      from.on('error', () => {});
      to.on('drain', () => from.resume());
      from.on('close', () => (stranded.has(client) ? halves.push(to) : to.resume().destroySoon()));
      from.on('data', (bytes) => {
        if (state === 'silent' || stranded.has(client) || to.destroyed) return;
        if (!to.write(bytes)) from.pause();
        if (from === client && (sent += bytes.length) >= cutAt) {
          cutAt = Infinity;
          client.destroy();
        }
      });
    }
    client.on('close', () => clients.delete(client));
  });
  const port = await listenOnLoopback(server);
  const drop = () => clients.forEach((client) => client.destroy());

  return {
    port,
    url: `http://127.0.0.1:${port}`,
    connections: () => clients.size,
    /** How many bytes clients have sent. */
    sent: () => sent,
    /** Breaks the open connections; new ones work. */
    drop,
    /** Breaks one connection, once this many more bytes have been sent. */
    dropAfter: (bytes: number) => void (cutAt = sent + bytes),
    /** Breaks the open connections and refuses new ones. */
    cut() {
      state = 'cut';
      drop();
    },
    /** Takes everything and answers nothing. */
    silence: () => void (state = 'silent'),
    /** The open connections go silent for good, and neither side learns when the other closes. New ones work. */
    strand: () => clients.forEach((client) => stranded.add(client)),
    /** The open connections still work. */
    refuseNew: () => void (state = 'cut'),
    mend() {
      if (state === 'silent') drop();
      state = 'open';
    },
    close() {
      for (const client of clients) stranded.delete(client);
      for (const socket of halves) socket.destroy();
      drop();
      server.close();
    },
  };
}
