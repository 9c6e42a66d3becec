import { execFile } from 'node:child_process';
import { createHash, randomBytes } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { open, rm } from 'node:fs/promises';
import path from 'node:path';
import { promisify } from 'node:util';
import { fetchJson, jsonCall, type Server } from '../load/measure';
import { startNginx } from '../peers/nginx';
import type { Comparison } from './report';
import type { Strongroom } from './strongroom';

const MIB = 1024 ** 2;
const SIZE = 1024 * MIB;

async function megabytesPerSecond(transfer: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await transfer();
  return SIZE / 1000 / (performance.now() - started);
}

async function curl(server: Server, route: string, ...options: string[]): Promise<void> {
  const headers = Object.entries(server.headers).flatMap(([name, value]) => ['-H', `${name}: ${value}`]);
  await promisify(execFile)('curl', ['-fsS', '-o', '/dev/null', ...headers, ...options, server.url + route]);
}

/** Writes fresh bytes over the first `size` of a file, and waits for the disk. */
async function scramble(name: string, flags: string, size: number): Promise<void> {
  const file = await open(name, flags);
  for (let written = 0; written < size; written += MIB) await file.write(randomBytes(MIB).fill(1, 0, 16));
  await file.sync();
  await file.close();
}

async function hashFile(name: string): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(name, { highWaterMark: MIB })) hash.update(chunk);
  return hash.digest('hex');
}

export async function compareLargeFiles(
  strongroom: Strongroom,
  folder: string,
  rounds: number,
): Promise<Comparison[]> {
  const nginx = await startNginx(folder);
  const source = path.join(folder, 'source.bin');
  const stored = path.join(folder, 'files/large.bin');
  const rates = { up: [], down: [], nginxUp: [], nginxDown: [], hash: [] } as Record<string, number[]>;
  const measure = async (name: string, transfer: () => Promise<unknown>) => {
    await strongroom.settle();
    rates[name]?.push(await megabytesPerSecond(transfer));
  };

  try {
    await scramble(source, 'w', SIZE);
    for (let round = 0; round < rounds; round++) {
      await scramble(source, 'r+', MIB);
      const { id } = await fetchJson<{ id: number }>(strongroom, jsonCall('POST', '/api/file', {}));
      await measure('up', () => curl(strongroom, `/api/file/content/${id}`, '-T', source));
      await measure('nginxUp', () =>
        curl(nginx, '/large.bin', '-T', source).then(() => scramble(stored, 'r+', 0)),
      );
      await measure('hash', () => hashFile(source));
      await measure('down', () => curl(strongroom, `/api/file/content/${id}`));
      await measure('nginxDown', () => curl(nginx, '/large.bin'));
      await rm(stored);
    }
  } finally {
    await nginx.stop();
  }

  const { up = [], down = [], nginxUp = [], nginxDown = [], hash = [] } = rates;
  const [peer, theirs] =
    Math.max(...hash) < Math.max(...nginxUp) ? ['hashing the file', hash] : ['nginx PUT and fsync', nginxUp];
  return [
    { work: 'upload 1 GiB', unit: ' MB/s', goal: 0.7, peer, ours: up, theirs },
    { work: 'download 1 GiB', unit: ' MB/s', goal: 0.6, peer: 'nginx', ours: down, theirs: nginxDown },
  ];
}
