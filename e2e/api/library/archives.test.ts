import { randomBytes } from 'node:crypto';
import { afterAll, expect, test } from 'vitest';
import { openHandles } from '@/storage/testing/bytes';
import { fileForm, startApp } from '../../support';
import { listZipInJava, withoutJava } from '../../support/java';
import { unzip } from '../../support/zip';

const app = await startApp();
afterAll(app.close);

const folder = async (name: string, parentId?: number) =>
  (await app.admin.post('/api/folders', { name, parentId })).body.id;
const file = async (name: string, content: string | Buffer, fields = {}) =>
  (await app.admin.post('/api/file', fileForm('upload', content, { name, ...fields }))).body.id;
const archive = async (choice: object, caller = app.admin) =>
  unzip((await caller.post('/api/archives', choice)).bytes);
const downloadsOf = async (ids: number[]) =>
  (await app.sql(`SELECT 1 FROM events WHERE type = 'content.downloaded' AND file_id = ANY ($1)`, [ids]))
    .length;

test('an id gives exactly that version, a folder its heads, and each is recorded as a download', async () => {
  const top = await folder('Top');
  const inner = await folder('Inner', top);
  await folder('Empty', top);
  const old = await file('a.txt', 'first', { folderId: inner });
  const head = (await app.admin.post(`/api/file/${old}/checkin`, fileForm('a.txt', 'second'))).body.id;
  expect(await archive({ fileIds: [old], folderIds: [inner, top] })).toEqual({
    'a.txt': 'first',
    'Top/': '',
    'Top/Empty/': '',
    'Top/Inner/': '',
    'Top/Inner/a.txt': 'second',
  });
  expect(await downloadsOf([old, head])).toBe(2);
});

test('odd, equal and very long names all unpack, and a document without content is named', async () => {
  const folderId = await folder('..');
  await folder('same', folderId);
  for (const name of ['../x.txt', 'same', 'SAME', `${'א'.repeat(200)}.txt`])
    await file(name, name[0]!, { folderId });
  await file('zero.txt', '', { folderId });
  await app.admin.post('/api/file', { name: 'Bare', folderId });
  expect(await archive({ folderIds: [folderId] })).toEqual({
    'Untitled/': '',
    'Untitled/same/': '',
    'Untitled/.._x.txt': '.',
    'Untitled/same (2)': 's',
    'Untitled/SAME (3)': 'S',
    [`Untitled/${'א'.repeat(118)}.txt`]: 'א',
    'Untitled/zero.txt': '',
    'Not included.txt': 'Untitled/Bare: it has no content.\r\n',
  });
});

test.skipIf(withoutJava)(
  'Java reads every kind of entry from the stream, and only text is compressed',
  async () => {
    const folderId = await folder('Java');
    await folder('Empty', folderId);
    await app.admin.post('/api/file', fileForm('łąka.png', Buffer.alloc(200_000), { folderId }));
    await app.admin.post('/api/file', fileForm('zero.bin', '', { folderId }));
    await app.admin.post('/api/file', fileForm('words.txt', 'word '.repeat(40_000), { folderId }));
    await app.admin.post('/api/file', { name: 'Bare', folderId });
    const { bytes } = await app.admin.post('/api/archives', { folderIds: [folderId] });
    expect((await listZipInJava([bytes])).map(({ name, size }) => [name, size])).toEqual([
      ['Java/', 0],
      ['Java/Empty/', 0],
      ['Java/łąka.png', 200_000],
      ['Java/zero.bin', 0],
      ['Java/words.txt', 200_000],
      ['Not included.txt', 31],
    ]);
    expect(bytes.length).toBeGreaterThan(200_000);
    expect(bytes.length).toBeLessThan(210_000);
  },
);

test('what the caller may not see is absent from a folder, and refused by id', async () => {
  const open = await folder('Open');
  const closed = await folder('Closed', open);
  const secret = await file('secret.txt', 'secret', { folderId: closed });
  await file('public.txt', 'public', { folderId: open });
  await app.admin.put(`/api/folders/${closed}/access`, { inherit: false, grants: [] });
  const viewer = await app.newUser('viewer');
  expect(await archive({ folderIds: [open] }, viewer)).toEqual({ 'Open/': '', 'Open/public.txt': 'public' });
  expect((await viewer.post('/api/archives', { fileIds: [secret] })).status).toBe(404);
  expect((await viewer.post('/api/archives', { folderIds: [closed] })).status).toBe(404);
  expect((await viewer.post('/api/archives', {})).status).toBe(400);
});

test('files are opened only as the reader gets to them', async () => {
  const [large, later] = [await file('large.bin', randomBytes(40_000_000)), await file('later.txt', 'x')];
  const response = await fetch(`${app.url}/api/archives`, {
    method: 'POST',
    headers: { authorization: `Bearer ${app.admin.token}` },
    body: JSON.stringify({ fileIds: [large, later] }),
  });
  expect(await downloadsOf([large, later])).toBe(1);
  await app.admin.delete(`/api/file/${later}`);
  const entries = await unzip(Buffer.from(await response.arrayBuffer()));
  expect(Object.keys(entries)).toEqual(['large.bin', 'Not included.txt']);
});

test.runIf(process.platform === 'linux')('a reader that leaves frees the file that was open', async () => {
  const id = await file('left.bin', randomBytes(40_000_000));
  const [{ key }] = await app.sql(
    'SELECT key FROM blobs WHERE id = (SELECT blob_id FROM versions WHERE id = $1)',
    [id],
  );
  const isOpen = () => openHandles(app.pid).some((handle) => handle.endsWith(key));
  const response = await fetch(`${app.url}/api/archives`, {
    method: 'POST',
    headers: { authorization: `Bearer ${app.admin.token}` },
    body: JSON.stringify({ fileIds: [id] }),
  });
  await expect.poll(isOpen).toBe(true);
  await response.body.cancel();
  await expect.poll(isOpen).toBe(false);
});

test('bytes that cannot be read break the download off, so that it never looks whole', async () => {
  const [good, lost] = [await file('good.txt', 'good'), await file('lost.txt', 'lost')];
  await app.sql(
    'UPDATE blobs SET key = gen_random_uuid() WHERE id = (SELECT blob_id FROM versions WHERE id = $1)',
    [lost],
  );
  await expect(app.admin.post('/api/archives', { fileIds: [good, lost] })).rejects.toThrow();
  expect(await archive({ fileIds: [good] })).toEqual({ 'good.txt': 'good' });
});
