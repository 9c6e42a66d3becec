import net from 'node:net';
import { listenOnLoopback } from './ports';

/** Stands between a client and a test's own server (a loopback port, or a socket's path), so that the test can break the line. */
export async function startRelay(target: number | string) {
  const clients = new Set<net.Socket>();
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
      from.on('close', () => to.resume().destroySoon());
      from.on('data', (bytes) => {
        if (state === 'silent' || to.destroyed) return;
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
    mend() {
      if (state === 'silent') drop();
      state = 'open';
    },
    close() {
      drop();
      server.close();
    },
  };
}
