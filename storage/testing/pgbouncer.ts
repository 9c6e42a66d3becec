import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { vi } from 'vitest';
import { ordinaryUser, withoutDebianPostgres } from './debian-postgres';
import { freePort } from './ports';

const PROGRAM = '/usr/sbin/pgbouncer';

/** For `describe.skipIf`. Never true in CI, where `startPgBouncer` fails instead. */
export const withoutPgBouncer = withoutDebianPostgres || (!existsSync(PROGRAM) && process.env.CI !== 'true');

if (withoutPgBouncer)
  console.warn('PgBouncer or PostgreSQL is not installed, so the tests behind a pooler are skipped.');

/** The system's PgBouncer before a PostgreSQL on loopback, with its defaults but for `settings`. */
export async function startPgBouncer(postgresPort: number | string, settings: string[] = []) {
  if (!existsSync(PROGRAM)) throw new Error('PgBouncer is needed: install pgbouncer.');
  const folder = mkdtempSync(path.join(os.tmpdir(), 'strongroom-pgbouncer-'));
  chmodSync(folder, 0o755);
  const port = await freePort();
  const lines = [
    ...['[databases]', `* = host=127.0.0.1 port=${postgresPort}`],
    ...['[pgbouncer]', 'listen_addr = 127.0.0.1', `listen_port = ${port}`, 'unix_socket_dir ='],
    ...['auth_type = trust', 'auth_file = users.txt', ...settings],
  ];
  writeFileSync(path.join(folder, 'users.txt'), '"postgres" ""\n');
  writeFileSync(path.join(folder, 'pgbouncer.ini'), `${lines.join('\n')}\n`);
  const server = spawn(PROGRAM, ['pgbouncer.ini'], { ...ordinaryUser(), cwd: folder, stdio: 'ignore' });
  const ended = once(server, 'exit');
  process.once('exit', () => server.kill('SIGKILL'));
  await vi.waitFor(
    async () => {
      const probe = net.connect(port, '127.0.0.1');
      await once(probe, 'connect');
      probe.destroy();
    },
    { timeout: 60_000 },
  );

  return {
    port,
    async stop() {
      server.kill('SIGKILL');
      await ended;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
