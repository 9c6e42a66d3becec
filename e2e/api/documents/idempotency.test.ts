import { afterAll, expect, test } from 'vitest';
import { fileForm, startApp } from '../../support';

const app = await startApp();
const other = await startApp({ env: { DATABASE_URL: app.databaseUrl, DATA_DIR: app.dataDir } });
afterAll(async () => {
  await other.close();
  await app.close();
});
const { admin } = app;
const editor = await app.newUser('editor');

const keyed = (key = crypto.randomUUID()) => ({ headers: { 'idempotency-key': key } });
const create = async () => (await admin.post('/api/file', fileForm('a.txt', 'one'))).body;
const versionsOf = async (file) => (await admin.get(`/api/file/${file.id}/findAllVersions`)).body;

/** Sends it eight times at once, to two processes, and once more afterwards. All must get one answer. */
async function repeated(send) {
  const key = keyed();
  const answers = await Promise.all(
    Array.from({ length: 8 }, (_, index) => send(index % 2 ? admin : other.admin, key)),
  );
  answers.push(await send(admin, key));
  for (const { status, body } of answers) expect([status, body]).toEqual([200, answers[0].body]);
}

test('repeats of a creation make one document', async () => {
  await repeated((caller, key) => caller.post('/api/file', { name: 'once' }, key));
  await repeated((caller, key) => caller.post('/api/file', fileForm('once', 'bytes'), key));
  expect((await admin.get('/api/file?search=name[equals]=once')).body).toHaveLength(2);
});

test.each([
  ['checkin', (caller, url, key) => caller.post(url, fileForm('a.txt', 'two'), key)],
  ['version', (caller, url, key) => caller.put(url, { label: 'x' }, key)],
  ['restore', (caller, url, key) => caller.post(url, {}, key)],
])('repeats of %s make one version', async (verb, send) => {
  const file = await create();
  await admin.put(`/api/file/${file.id}/lock`);
  await repeated((caller, key) => send(caller, `/api/file/${file.id}/${verb}`, key));
  expect(await versionsOf(file)).toHaveLength(2);
});

test('a key that is reused for other bytes, fields or another operation is refused', async () => {
  const [file, key] = [await create(), keyed()];
  const checkIn = (...form) => admin.post(`/api/file/${file.id}/checkin`, fileForm('a.txt', ...form), key);
  await checkIn('two');
  const answers = [
    await checkIn('three'),
    await checkIn('two', { label: 'x' }),
    await admin.post('/api/file', {}, key),
  ];
  expect(answers.map(({ body }) => body.code)).toEqual(Array(3).fill('idempotency_mismatch'));
  expect(await versionsOf(file)).toHaveLength(2);
});

test("a key is one user's own, and a refusal does not use it up", async () => {
  const [file, key] = [await create(), keyed()];
  const version = () => admin.put(`/api/file/${file.id}/version`, {}, key);
  expect((await version()).body.code).toBe('lock_required');
  await admin.put(`/api/file/${file.id}/lock`);
  expect((await version()).status).toBe(200);
  expect((await editor.post('/api/file', {}, key)).body.createdBy).toBe(editor.email);
});

test('a repeat does not show a document that the caller can no longer see, nor make it again', async () => {
  const key = keyed();
  const { body: file } = await editor.post('/api/file', { name: 'gone' }, key);
  const { body: folder } = await admin.post('/api/folders', { name: 'Closed' });
  await admin.put(`/api/folders/${folder.id}/access`, { inherit: false, grants: [] });
  await admin.put(`/api/file/${file.id}`, { folderId: folder.id });

  expect((await editor.post('/api/file', { name: 'gone' }, key)).body.code).toBe('not_found');
  expect((await admin.get('/api/file?search=name[equals]=gone')).body).toHaveLength(1);
});

test('a key is forgotten after a day, and not before', async () => {
  const idOf = async (key) => (await admin.post('/api/file', {}, keyed(key))).body.id;
  const first = [await idOf('25 hours'), await idOf('23 hours')];
  await app.sql("UPDATE idempotency_keys SET created_at = now() - key::interval WHERE key LIKE '% hours'");
  await app.runJob('expire-records');
  expect(await idOf('25 hours')).not.toBe(first[0]);
  expect(await idOf('23 hours')).toBe(first[1]);
});
