import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  chownSync,
  existsSync,
  readdirSync,
  readFileSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { attachEmbeddedPostgres } from '@/lib/server/platform/database/embedded/attach';
import { runningPostmaster } from '@/lib/server/platform/database/embedded/postmaster';
import { fileForm, query, STRONGROOM, type App } from '../support';
import { scratchApp, scratchFolder } from '../support/scratch';

const postgresOf = (app: App) => runningPostmaster(path.join(app.dataDir, 'postgres'))?.pid;

/** Stores a document, and gives the check that it is there. */
async function store(app: App) {
  const { body } = await app.admin.post('/api/file', fileForm('deed.txt', 'signed and sealed'));
  return () =>
    expect
      .poll(async () => (await app.admin.get(`/api/file/content/${body.id}`)).body)
      .toBe('signed and sealed');
}

test('SIGTERM stops the database too, and a later start finds everything', async () => {
  const app = await scratchApp({ embedded: true });
  const expectStored = await store(app);
  expect(postgresOf(app)).toBeDefined();
  expect(await app.stop()).toBe(0);
  expect(existsSync(path.join(app.dataDir, 'postgres/postmaster.pid'))).toBe(false);
  await app.restart();
  await expectStored();
});

test('the database syncs to disk, takes no network connections, and its secrets are private', async () => {
  const app = await scratchApp({ embedded: true, admin: false });
  const shown = await app.sql(
    "SELECT current_setting(name) AS value FROM unnest('{fsync,synchronous_commit,listen_addresses}'::text[]) name",
  );
  expect(shown.map(({ value }) => value)).toEqual(['on', 'on', '']);
  const secrets = path.join(app.dataDir, 'secrets');
  expect(readdirSync(secrets).map((name) => statSync(path.join(secrets, name)).mode & 0o777)).toEqual([
    0o600, 0o600,
  ]);
  await expect(query(app.databaseUrl.replace(/:[^:]+@/, ':wrong@'), 'SELECT 1')).rejects.toThrow('password');
});

test('it comes back from kill -9 of the server, of the database, and of both', async () => {
  const app = await scratchApp({ embedded: true });
  const expectStored = await store(app);
  const first = postgresOf(app)!;

  await app.kill();
  await app.restart();
  expect(postgresOf(app)).toBe(first);
  await expectStored();

  process.kill(first, 'SIGKILL');
  await expect.poll(() => postgresOf(app) ?? first).not.toBe(first);
  await expectStored();

  await app.kill();
  process.kill(postgresOf(app)!, 'SIGKILL');
  // As after a reboot, when some other program has got the database's process id.
  const pidFile = path.join(app.dataDir, 'postgres/postmaster.pid');
  if (process.platform === 'linux')
    writeFileSync(pidFile, readFileSync(pidFile, 'utf8').replace(/\d+/, `${process.pid}`));
  await app.restart();
  await expectStored();
});

test("an operator's command keeps the database up past the server's stop, and stops it when done", async () => {
  const app = await scratchApp({ embedded: true, admin: false });
  const command = await attachEmbeddedPostgres(app.dataDir, { connections: 20 });
  await app.stop();
  expect(await query(command.url, 'SELECT 1 AS up')).toEqual([{ up: 1 }]);
  await command.detach();
  expect(postgresOf(app)).toBeUndefined();
});

test.each([
  ['spaces, quotes and accents', `Büro's "Akten", 50% & mehr`],
  ['a path too long for a socket', 'long'.repeat(30)],
])('DATA_DIR may have %s', async (_, name) => {
  const app = await scratchApp({ embedded: true, env: { DATA_DIR: path.join(scratchFolder(), name) } });
  await (
    await store(app)
  )();
});

// The tests above run as whoever runs the suite, under a 0700 folder.
describe.runIf(process.getuid?.() === 0 && process.platform === 'linux')('other users', () => {
  const USER = 65_534;
  const othersCanRead =
    spawnSync(STRONGROOM[0]!, [STRONGROOM[1]!, '--version'], { uid: USER, cwd: '/' }).status === 0;

  /** A PATH on which these programs fail, as in a container that forbids them. */
  function without(...programs: string[]) {
    const folder = scratchFolder();
    for (const name of programs)
      writeFileSync(path.join(folder, name), '#!/bin/sh\nexit 1\n', { mode: 0o755 });
    return `${folder}:${process.env.PATH}`;
  }

  test.runIf(othersCanRead)('an ordinary user can run it', async () => {
    const DATA_DIR = scratchFolder();
    chownSync(DATA_DIR, USER, USER);
    const command = ['setpriv', `--reuid=${USER}`, `--regid=${USER}`, '--clear-groups', ...STRONGROOM];
    const app = await scratchApp({ embedded: true, command, env: { DATA_DIR, HOME: DATA_DIR } });
    await (
      await store(app)
    )();
    expect(statSync(path.join(DATA_DIR, 'postgres')).uid).toBe(USER);
  });

  test('root can run it under a 0700 folder without user namespaces, and with them again', async () => {
    const env = { DATA_DIR: path.join(scratchFolder(), 'data'), PATH: without('unshare') };
    const app = await scratchApp({ embedded: true, env });
    const expectStored = await store(app);
    expect(statSync(path.join(app.dataDir, 'postgres')).uid).not.toBe(0);
    await app.restart({ PATH: process.env.PATH });
    await expectStored();
  });

  test.runIf(othersCanRead)('with neither way, root is told which folders to open', async () => {
    const parent = scratchFolder();
    const env = { DATA_DIR: path.join(parent, 'data'), PATH: without('unshare', 'setpriv') };
    await expect(scratchApp({ embedded: true, env })).rejects.toThrow('chmod o+x');
    chmodSync(parent, 0o711);
    await (
      await store(await scratchApp({ embedded: true, env }))
    )();
  });
});
