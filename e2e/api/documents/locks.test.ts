import { request } from 'node:http';
import { once } from 'node:events';
import { afterAll, expect, test } from 'vitest';
import { fileForm, startApp } from '../../support';

const app = await startApp();
afterAll(app.close);
const { admin } = app;
const [holder, other] = await Promise.all([app.newUser(), app.newUser()]);

async function lockedFile(query = '') {
  const { id } = (await holder.post('/api/file', fileForm('a.txt', 'A'))).body;
  return (await holder.put(`/api/file/${id}/lock${query}`)).body;
}
const read = async (id) => (await admin.get(`/api/file/${id}`)).body;
const secondsLeft = (file) => (Date.parse(file.lockExpiresAt) - Date.now()) / 1000;
const expireIn = (id, interval) =>
  app.sql('UPDATE documents SET lock_expires_at = now() + $2::interval WHERE id = $1', [id, interval]);

test('a lock names its holder, lasts seven days, and leaves the revision alone', async () => {
  const file = await lockedFile();
  expect(file).toMatchObject({ lockOwner: holder.email, revision: 0 });
  expect(secondsLeft(file) / 86_400).toBeCloseTo(7, 2);
  expect((await holder.delete(`/api/file/${file.id}/unlock`)).body).toMatchObject({
    lockOwner: null,
    lockExpiresAt: null,
    revision: 0,
  });
});

test('a ttl of 0 is for ever', async () => {
  expect(await lockedFile('?ttl=0')).toMatchObject({ lockOwner: holder.email, lockExpiresAt: null });
});

test('while it is locked every write by anyone else, an admin too, gets 409 with the owner, and reads go on', async () => {
  const file = await lockedFile();
  const { id } = file;
  const writes = [
    ['put', `${id}`, { name: 'b' }],
    ['delete', `${id}`],
    ['delete', `${id}?allVersions=true`],
    ['put', `content/${id}`, 'B'],
    ['delete', `content/${id}`],
    ['put', `${id}/lock`],
    ['delete', `${id}/lock`],
    ['delete', `${id}/unlock`],
    ['put', `${id}/version`],
    ['post', `${id}/checkin`, fileForm('a.txt', 'B')],
    ['post', `${id}/restore`],
    ['post', `${id}/recover`, { eventId: 1 }],
  ];
  for (const user of [other, admin]) {
    for (const [method, path, body] of writes) {
      const answer = await user[method](`/api/file/${path}`, body);
      expect(answer.body, `${method} ${path}`).toMatchObject({
        status: 409,
        code: 'locked',
        lockOwner: holder.email,
      });
    }
  }
  expect((await other.get(`/api/file/content/${id}`)).body).toBe('A');
  expect(await read(id)).toMatchObject({ revision: 0, lockExpiresAt: file.lockExpiresAt });
});

test("locking again and the holder's writes renew the lock, by its own ttl, and keep its start", async () => {
  const { id, lockedAt } = await lockedFile('?ttl=3600');
  for (const write of [
    () => holder.put(`/api/file/${id}`, { name: 'b' }),
    () => holder.put(`/api/file/content/${id}`, 'B'),
    () => holder.put(`/api/file/${id}/lock?ttl=3600`),
  ]) {
    await expireIn(id, '10 minutes');
    await write();
    const file = await read(id);
    expect(secondsLeft(file) / 3600).toBeCloseTo(1, 1);
    expect(file.lockedAt).toBe(lockedAt);
  }
});

test('a lock that has just expired shows as free everywhere, and another user can take it', async () => {
  const { id } = await lockedFile('?ttl=1');
  await expect.poll(async () => (await read(id)).lockOwner, { timeout: 20_000 }).toBeNull();
  const only = `search=id[equals]=${id}`;
  for (const path of [`/${id}/findAllVersions`, `?${only}`, `/findAllVersionsLatest?${only}`]) {
    expect((await other.get(`/api/file${path}`)).body).toMatchObject([
      { lockOwner: null, lockExpiresAt: null },
    ]);
  }
  expect((await other.get(`/api/file?${only};lockOwner[equals]=${holder.email}`)).body).toEqual([]);
  expect((await other.get(`/api/file?${only}&locked=true`)).body).toEqual([]);
  expect((await holder.put(`/api/file/${id}/version`)).body.code).toBe('lock_required');
  expect((await other.put(`/api/file/${id}/lock`)).body.lockOwner).toBe(other.email);
});

test('unlocking a free document is a 200', async () => {
  const { id } = (await holder.post('/api/file', { json: {} })).body;
  expect((await other.delete(`/api/file/${id}/lock`)).status).toBe(200);
});

test('an admin breaks a lock with force, an editor gets 403, and the break is recorded', async () => {
  const { id } = await lockedFile();
  expect((await other.delete(`/api/file/${id}/unlock?force=true`)).status).toBe(403);
  expect((await admin.delete(`/api/file/${id}/unlock?force=true`)).body.lockOwner).toBeNull();
  const [last] = (await admin.get(`/api/file/${id}/activity`)).body.items;
  expect(last).toMatchObject({
    type: 'document.lock_broken',
    actor: admin.email,
    before: { lockOwner: holder.email },
  });
});

function startUpload(user, id) {
  const headers = { authorization: `Bearer ${user.token}`, expect: '100-continue', 'content-length': 2 };
  const upload = request(`${app.url}/api/file/content/${id}`, { method: 'PUT', headers });
  upload.flushHeaders();
  return upload;
}

test('the lock is checked before an upload is read', async () => {
  const upload = startUpload(other, (await lockedFile()).id);
  let askedForBody = false;
  upload.on('continue', () => (askedForBody = true));
  const [response] = await once(upload, 'response');
  upload.destroy();
  expect([response.statusCode, askedForBody]).toEqual([409, false]);
});

test('the lock is checked again when an upload commits', async () => {
  const { id } = (await holder.post('/api/file', fileForm('a.txt', 'A'))).body;
  const upload = startUpload(other, id);
  await once(upload, 'continue');
  upload.write('B');
  await holder.put(`/api/file/${id}/lock`);
  const [response] = await once(upload.end('B'), 'response');
  expect(response.resume().statusCode).toBe(409);
  expect((await other.get(`/api/file/content/${id}`)).body).toBe('A');
  expect(await app.sql('SELECT * FROM loose_objects')).toEqual([]);
});

test.each([
  ['has run out', "UPDATE recoverables SET expires_at = now() - interval '1 day' WHERE document_id = $1"],
  ['is forgotten', 'DELETE FROM recoverables WHERE document_id = $1'],
])(
  'the bytes from before a long check-out are recoverable after it, though their time %s',
  async (_, age) => {
    const { id } = await lockedFile('?ttl=0');
    await holder.put(`/api/file/content/${id}`, { body: 'B' });
    await app.sql(age, [id]);
    await holder.delete(`/api/file/${id}/unlock`);

    const { items } = (await holder.get(`/api/file/${id}/activity`)).body;
    const eventId = items.find((event) => event.recoverable)?.id;
    const recovered = (await holder.post(`/api/file/${id}/recover`, { json: { eventId } })).body;
    expect(String((await holder.get(`/api/file/content/${recovered.id}`)).bytes)).toBe('A');
  },
);
