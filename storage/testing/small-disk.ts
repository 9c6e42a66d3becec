import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import os from 'node:os';

const inOwnMounts = (script: string) => [
  '--user',
  '--map-root-user',
  '--mount',
  'sh',
  '-c',
  script,
  os.tmpdir(),
];
const mount = (bytes: number) => `mount -t tmpfs -o size=${bytes} small "$0"`;

/** Some containers, and systems other than Linux, allow no mounts of one's own. */
export const withoutSmallDisk = spawnSync('unshare', inOwnMounts(mount(4096))).status !== 0;

/** A real file system that fills up. It lives in a child's own mounts, and ends with that child. */
export async function smallDisk(bytes: number) {
  const holder = spawn('unshare', inOwnMounts(`${mount(bytes)} && echo mounted && exec cat`));
  await once(holder.stdout, 'data');
  return { folder: `/proc/${holder.pid}/root${os.tmpdir()}`, remove: () => void holder.kill() };
}
