import { execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { freePort } from './ports';

const VERSIONS = '/usr/lib/postgresql';
/** The oldest that is installed and supported, since the embedded one stands for the newest. */
const programs = (existsSync(VERSIONS) ? readdirSync(VERSIONS) : [])
  .filter((version) => Number(version) >= 15)
  .sort()
  .map((version) => path.join(VERSIONS, version, 'bin'))
  .find((folder) => existsSync(path.join(folder, 'initdb')));

/** For `describe.skipIf`. Never true in CI, where `startDebianPostgres` fails instead. */
export const withoutDebianPostgres = !programs && process.env.CI !== 'true';

/** PostgreSQL refuses to run as root. */
export function ordinaryUser() {
  const id = (flag: string) => Number(execFileSync('id', [flag, 'nobody']));
  return process.getuid?.() === 0 ? { uid: id('-u'), gid: id('-g') } : undefined;
}

/** A server of the system's own PostgreSQL, on loopback, with its data in a scratch folder. */
export async function startDebianPostgres() {
  if (!programs) throw new Error("Debian's PostgreSQL is needed: install postgresql.");
  const folder = mkdtempSync(path.join(os.tmpdir(), 'strongroom-postgres-'));
  const user = ordinaryUser();
  if (user) chownSync(folder, user.uid, user.gid);
  const options = { ...user, cwd: folder };
  const run = (program: string, ...args: string[]) =>
    promisify(execFile)(path.join(programs, program), args, options);

  await run(
    'initdb',
    '-D',
    folder,
    '-U',
    'postgres',
    '-A',
    'trust',
    '-E',
    'UTF8',
    '--locale=C.UTF-8',
    '--no-sync',
  );
  const port = String(await freePort());
  const server = spawn(
    path.join(programs, 'postgres'),
    ['-D', folder, '-h', '127.0.0.1', '-p', port, '-k', ''],
    { ...options, stdio: 'ignore' },
  );
  const ended = once(server, 'exit');
  process.once('exit', () => server.kill('SIGQUIT'));
  const isReady = () => run('pg_isready', '-h', '127.0.0.1', '-p', port, '-U', 'postgres').catch(() => null);
  for (let tries = 0; !(await isReady()); tries++) {
    if (tries === 600) throw new Error("Debian's PostgreSQL did not start.");
    await sleep(100);
  }

  return {
    port,
    folder,
    url: `postgresql://postgres@127.0.0.1:${port}/postgres`,
    async stop() {
      server.kill('SIGQUIT');
      await ended;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
