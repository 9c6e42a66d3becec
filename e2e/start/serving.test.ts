import { once } from 'node:events';
import http from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { startDebianPostgres, withoutDebianPostgres } from '@/storage/testing/debian-postgres';
import { freePort } from '@/storage/testing/ports';
import { createCaller, createDatabase, fileForm, launch, STRONGROOM } from '../support';
import { scratchApp, scratchFolder } from '../support/scratch';

test('SIGTERM lets an upload under way finish, and takes no new connections', async () => {
  const app = await scratchApp();
  const { body: file } = await app.admin.post('/api/file', {});
  const upload = http.request(`${app.url}/api/file/content/${file.id}`, {
    method: 'PUT',
    headers: { authorization: `Bearer ${app.admin.token}`, expect: '100-continue' },
  });
  await once(upload, 'continue');
  upload.write('before, ');

  const stopped = app.stop();
  await app.printed(/"stopping"/);
  await expect(app.anonymous.get('/api/health')).rejects.toThrow();
  upload.end('and after');
  const [answer] = await once(upload, 'response');
  expect(answer.resume().statusCode).toBe(204);
  expect(await stopped).toBe(0);

  await app.restart();
  expect((await app.admin.get(`/api/file/content/${file.id}`)).body).toBe('before, and after');
});

test('without an account it prints a set-up link, at PUBLIC_URL if that is set', async () => {
  const app = await scratchApp({ admin: false, env: { PUBLIC_URL: 'https://documents.example.com' } });
  const [, link] = await app.printed(/first admin at (\S+)\n/);
  expect(link).toMatch(/^https:\/\/documents\.example\.com\/setup\?token=.{20,}/);
});

test.skipIf(withoutDebianPostgres)(
  "it runs on the system's own PostgreSQL, through DATABASE_URL",
  async () => {
    const postgres = await startDebianPostgres();
    onTestFinished(postgres.stop);
    const app = await scratchApp({ env: { DATABASE_URL: postgres.url } });
    const { body: file } = await app.admin.post('/api/file', fileForm('a.txt', 'kept'));
    expect((await app.admin.get(`/api/file/content/${file.id}`)).body).toBe('kept');
  },
);

test.runIf(process.platform === 'linux')(
  'a log on a full disk stops neither serving nor stopping',
  async () => {
    const { url: DATABASE_URL, drop } = await createDatabase();
    const PORT = String(await freePort());
    const { child, finished } = launch(['sh', '-c', 'exec "$@" start >/dev/full', 'sh', ...STRONGROOM], {
      env: { PORT, DATABASE_URL, DATA_DIR: scratchFolder() },
    });
    onTestFinished(() => (child.kill('SIGKILL'), drop()));

    const status = async () => (await createCaller(`http://127.0.0.1:${PORT}`).get('/api/me')).status;
    await expect.poll(status).toBe(401);
    await sleep(300);
    expect(await status()).toBe(401);
    child.kill('SIGTERM');
    expect(await finished).toMatchObject({ code: 0, stderr: '' });
  },
);
