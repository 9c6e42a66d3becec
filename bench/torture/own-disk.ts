import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, statfsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

const SIZE = '4g';

/** The folder of this process's own tmpfs, if `rerunOnOwnDisk` started it. */
export const ownDisk = process.env.TORTURE_DISK;

/**
 * Runs this program again in mounts of its own, with a tmpfs for the database and the content. It ends with
 * the program, and nothing else on the machine can see it. Resolves to the exit code.
 */
export async function rerunOnOwnDisk(): Promise<number> {
  const folder = mkdtempSync(path.join(tmpdir(), 'strongroom-disk-'));
  const script = `mount -t tmpfs -o size=${SIZE} torture "$0" && exec "$@"`;
  const program = [process.execPath, ...process.execArgv, ...process.argv.slice(1)];
  const child = spawn(
    'unshare',
    ['--user', '--map-root-user', '--mount', 'sh', '-c', script, folder, ...program],
    {
      stdio: 'inherit',
      env: { ...process.env, TORTURE_DISK: folder },
    },
  );
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => child.kill(signal));
  const [code] = await once(child, 'exit');
  rmSync(folder, { recursive: true });
  return code ?? 1;
}

function resize(folder: string, size: string | number): boolean {
  const options = ['--options-mode', 'ignore', '-o', `remount,size=${size}`];
  return spawnSync('mount', [...options, folder]).status === 0;
}

/** Shrinks the disk until only `room` bytes are free. Returns the function that gives the rest back. */
export function fillDisk(folder: string, room: number): () => void {
  // A tmpfs cannot shrink below what it holds, which may have grown since it was measured.
  for (let attempt = 0; attempt < 50; attempt++) {
    const { blocks, bfree, bsize } = statfsSync(folder);
    if (resize(folder, (blocks - bfree) * bsize + room)) return () => void resize(folder, SIZE);
  }
  throw new Error('The tmpfs could not be resized.');
}
