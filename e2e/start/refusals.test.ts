import { existsSync, writeFileSync } from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { freePort, listenOnLoopback } from '@/storage/testing/ports';
import { strongroom, type Env } from '../support';
import { scratchApp, scratchFolder } from '../support/scratch';

/** The one line that a start prints as it gives up. */
async function refusal(env: Env, cwd = scratchFolder()) {
  const { code, stdout, stderr } = await strongroom(['start'], { cwd, env: { PORT: '0', ...env } });
  expect({ code, stdout, stderr }).toEqual({ code: 1, stdout: '', stderr: expect.stringMatching(/^.+\n$/) });
  return stderr;
}

test('a taken port is named, and no data folder is made', async () => {
  const other = net.createServer();
  onTestFinished(() => void other.close());
  const port = await listenOnLoopback(other);
  const cwd = scratchFolder();
  expect(await refusal({ PORT: String(port) }, cwd)).toContain(`Port ${port} is in use`);
  expect(existsSync(path.join(cwd, 'data'))).toBe(false);
});

test('a second server on one folder is refused, and the first goes on', async () => {
  const app = await scratchApp({ embedded: true });
  expect(await refusal({ DATA_DIR: app.dataDir })).toContain(`${app.dataDir} is in use`);
  expect((await app.admin.post('/api/file', {})).status).toBe(200);
  expect(app.output()).not.toContain('lost the embedded database');
});

test('a bad setting is named', async () => {
  expect(await refusal({ PORT: 'eighty' })).toContain('PORT must be a whole number');
});

test('.env is read, also as Windows saves it', async () => {
  const cwd = scratchFolder();
  writeFileSync(path.join(cwd, '.env'), '\uFEFFSTORE="tape"\r\nLOG_LEVEL=info\r\n');
  expect(await refusal({}, cwd)).toContain('STORE must be one of');
});

test('a DATA_DIR that is a file is named', async () => {
  expect(await refusal({ DATA_DIR: import.meta.filename })).toContain('DATA_DIR must be a folder');
});

test('a database that cannot be reached is named, without its password', async () => {
  const line = await refusal({ DATABASE_URL: `postgresql://app:hunter22@127.0.0.1:${await freePort()}/app` });
  expect(line).toMatch(/DATABASE_URL.*ECONNREFUSED/);
  expect(line).not.toContain('hunter22');
});
