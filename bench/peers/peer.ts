import { execFileSync, spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Server } from '../load/measure';

/** Peers are installed here, and kept for the next run. They are no dependency of the project. */
export const PEERS_FOLDER = path.join(tmpdir(), 'strongroom-bench-peers');

export interface Running extends Server {
  stop(): Promise<void>;
}

export async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

/** Unpacks Debian packages into the scratch folder, without installing them on the system. Returns their root. */
export function unpackDebian(name: string, packages: string[]): string {
  const root = path.join(PEERS_FOLDER, name);
  if (existsSync(path.join(root, 'usr'))) return root;
  mkdirSync(root, { recursive: true });
  execFileSync('apt-get', ['download', ...packages], { cwd: root, stdio: 'pipe' });
  for (const file of readdirSync(root)) execFileSync('dpkg-deb', ['-x', file, '.'], { cwd: root });
  return root;
}

/** Starts a server, and resolves once it answers. */
export async function startPeer(
  [command = '', ...args]: string[],
  port: number,
  options: SpawnOptions = {},
): Promise<Running> {
  // In a group of its own, because Apache signals its whole group when it stops.
  const child = spawn(command, args, { stdio: ['ignore', 'ignore', 'inherit'], detached: true, ...options });
  const end = () => child.kill('SIGTERM');
  process.once('exit', end);
  const url = `http://127.0.0.1:${port}`;
  while (!(await fetch(url).catch(() => null))) {
    if (child.exitCode !== null) throw new Error(`${command} ended with ${child.exitCode}.`);
    await sleep(100);
  }
  return { url, headers: {}, stop: async () => void (await Promise.all([once(child, 'exit'), end()])) };
}
