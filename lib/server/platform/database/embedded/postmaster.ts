import { readFileSync, rmSync } from 'node:fs';
import path from 'node:path';

function readIfThere(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** After a reboot the number may be another program's, and a killed process may linger as a zombie. */
function isPostgres(pid: number): boolean {
  return process.platform === 'linux'
    ? /\(postgres\) [^Z]/.test(readIfThere(`/proc/${pid}/stat`))
    : exists(pid);
}

function readPidFile(folder: string) {
  const lines = readIfThere(path.join(folder, 'postmaster.pid')).split('\n');
  const pid = Number(lines[0]);
  return pid > 0 ? { pid, ready: lines[7]?.trim() === 'ready' } : null;
}

/** PostgreSQL's main process for this folder, if it is alive. */
export function runningPostmaster(folder: string): { pid: number; ready: boolean } | null {
  const postmaster = readPidFile(folder);
  return postmaster && isPostgres(postmaster.pid) ? postmaster : null;
}

/** PostgreSQL clears its own stale lock files, unless some process now has the number in them. */
export function forgetDeadPostmaster(folder: string): void {
  const postmaster = readPidFile(folder);
  if (!postmaster || !exists(postmaster.pid) || isPostgres(postmaster.pid)) return;
  for (const file of ['postmaster.pid', '.s.PGSQL.5432.lock'])
    rmSync(path.join(folder, file), { force: true });
}
