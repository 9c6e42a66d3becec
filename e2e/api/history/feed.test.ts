import pg from 'pg';
import { afterAll, expect, test } from 'vitest';
import { createClient } from '@/lib/client';
import { fileForm, startApp } from '../../support';

const app = await startApp();
afterAll(app.close);
const { admin } = app;
const editor = await app.newUser('editor');

const read = async (caller, after, limit = 1000) =>
  (await caller.get(`/api/events?after=${after}&limit=${limit}`)).body;
const now = async (caller = admin) => (await read(caller, 'now')).next;
const create = async (fields = {}) => (await admin.post('/api/file', fields)).body;
const typesOf = (page) => page.items.map((item) => item.type);

async function folderFor(...readers) {
  const { body: folder } = await admin.post('/api/folders', { name: crypto.randomUUID() });
  await restrict(folder, ...readers);
  return folder;
}

async function restrict(folder, ...readers) {
  const grants = readers.map(({ id }) => ({ userId: id, level: 'read' }));
  expect(
    (await admin.put(`/api/folders/${folder.id}/access`, { inherit: false, grants })).status,
  ).toBeLessThan(300);
}

test('changes come in order, without downloads or account events', async () => {
  await create();
  const start = await read(editor, 'now');
  expect(start).toMatchObject({ items: [], more: false, accessChanged: false });

  const { body: file } = await admin.post('/api/file', fileForm('a.txt', 'one'));
  await admin.get(`/api/file/content/${file.id}`);
  await admin.post('/api/tokens', { name: 'unrelated' });
  await admin.post(`/api/file/${file.id}/checkin`, fileForm('a.txt', 'two'));

  const page = await read(editor, start.next);
  expect(typesOf(page)).toEqual(['document.created', 'document.checked_in']);
  expect(page.items[0]).toMatchObject({ documentId: file.id, actor: admin.email, subject: 'a.txt' });
  expect(await read(editor, page.next)).toMatchObject({ items: [], next: page.next });
  expect(await read(editor, start.next)).toEqual(page);
  expect((await read(editor, '')).items.length).toBeGreaterThan(2);
});

test('a change that commits after a later one is not skipped, and one rolled back never shows', async () => {
  const cursor = await now();
  const [slow, failing] = [new pg.Client(app.databaseUrl), new pg.Client(app.databaseUrl)];
  for (const client of [slow, failing]) {
    await client.connect();
    await client.query("BEGIN; INSERT INTO events (type, subject) VALUES ('folder.updated', 'slow')");
  }
  await create({ name: 'quick' });
  const first = await read(admin, cursor);
  await slow.query('COMMIT');
  await failing.query('ROLLBACK');
  await Promise.all([slow.end(), failing.end()]);
  const second = await read(admin, first.next);

  expect(first.items.map((item) => item.subject)).toEqual(['quick']);
  expect(second.items.map((item) => item.subject)).toEqual(['slow']);
  expect(second.items[0].id).toBeLessThan(first.items[0].id);
});

test('under concurrent writers in two processes, every reader gets every change once, in one order', async () => {
  const other = await startApp({ env: { DATABASE_URL: app.databaseUrl, DATA_DIR: app.dataDir } });
  try {
    const cursor = await now();
    const [{ last }] = await app.sql('SELECT max(id) AS last FROM events');
    const callers = [admin, other.admin];
    let writing = true;

    async function follow(caller, limit) {
      const ids = [];
      for (let after = cursor; ;) {
        const wasWriting = writing;
        const page = await read(caller, after, limit);
        ids.push(...page.items.map((item) => item.id));
        after = page.next;
        if (!wasWriting && !page.more) return ids;
      }
    }
    async function write(caller) {
      const { body: file } = await caller.post('/api/file', {});
      for (let round = 0; round < 24; round++)
        await caller.put(`/api/file/${file.id}`, { name: `n${round}` });
    }
    const lateCommits = async () => {
      for (let round = 0; round < 10; round++)
        await app.sql("INSERT INTO events (type) VALUES ('folder.updated'); SELECT pg_sleep(0.05)");
    };

    const readers = Promise.all([follow(admin, 7), follow(other.admin, 1000), follow(editor, 50)]);
    await Promise.all([
      lateCommits(),
      ...Array.from({ length: 12 }, (_, index) => write(callers[index % 2])),
    ]);
    writing = false;
    const [first, ...rest] = await readers;

    const written = await app.sql('SELECT id::int FROM events WHERE id > $1 ORDER BY id', [last]);
    const inIdOrder = written.map(({ id }) => id);
    expect(written).toHaveLength(310);
    expect(first.toSorted((a, b) => a - b)).toEqual(inIdOrder);
    expect(first, 'some commits were out of order').not.toEqual(inIdOrder);
    for (const ids of rest) expect(ids).toEqual(first);
  } finally {
    await other.close();
  }
});

test('a document that moves out of sight leaves only a notice, and its past goes with it', async () => {
  const secret = await folderFor();
  const cursor = await now(editor);
  const file = await create({ name: 'salaries' });
  await admin.put(`/api/file/${file.id}`, { folderId: secret.id, name: 'salaries, final' });
  await admin.put(`/api/file/${file.id}`, { summary: 'more' });
  await create({ folderId: secret.id });

  const page = await read(editor, cursor);
  expect(page.items).toMatchObject([
    { type: 'document.hidden', documentId: file.id, folderId: null, actor: null },
  ]);
  expect(JSON.stringify(page)).not.toContain('salaries');
  expect((await read(admin, cursor)).items).toHaveLength(4);
});

test('a document that moves into sight does not name the folder that it came from', async () => {
  const secret = await folderFor();
  const file = await create({ folderId: secret.id });
  const cursor = await now(editor);
  await admin.put(`/api/file/${file.id}`, { folderId: null });
  expect((await read(editor, cursor)).items).toMatchObject([
    { documentId: file.id, before: { folderId: null } },
  ]);
});

test('a purged folder is reported to those who could see it, and to nobody else', async () => {
  const member = await app.newUser('viewer');
  const folder = await folderFor(member);
  await create({ folderId: folder.id });
  const [insider, outsider] = [await now(member), await now(editor)];
  await admin.delete(`/api/folders/${folder.id}`);
  await admin.delete(`/api/trash/folders/${folder.id}`);

  const page = await read(member, insider);
  expect(typesOf(page)).toEqual(['document.trashed', 'folder.trashed', 'document.purged', 'folder.purged']);
  expect(page.accessChanged).toBe(false);
  expect(await read(editor, outsider)).toMatchObject({ items: [], accessChanged: false });
});

test('a reader is told once when it loses or gains sight of a folder', async () => {
  const { body: folder } = await admin.post('/api/folders', { name: 'open at first' });
  let cursor = await now(editor);
  const changed = async () => {
    const page = await read(editor, cursor);
    cursor = page.next;
    return page.accessChanged;
  };

  await folderFor();
  expect(await changed()).toBe(false);
  await restrict(folder);
  expect([await changed(), await changed()]).toEqual([true, false]);
  await restrict(folder, editor);
  expect([await changed(), await changed()]).toEqual([true, false]);
});

test('a made-up cursor is refused, and so is one from a history that this database does not have', async () => {
  expect((await admin.get('/api/events?after=nonsense')).body.code).toBe('invalid_request');
  // In the plain form that format 1 gave out, which is still accepted.
  const plain = (place) => Buffer.from(JSON.stringify([...place, 0, ''])).toString('base64url');
  await now();
  const [{ position, at }] = await app.sql(
    'SELECT position, at FROM feed_entries JOIN events ON id = event_id ORDER BY 1 DESC LIMIT 1',
  );
  const stamp = at.getTime();
  expect((await admin.get(`/api/events?after=${plain([position, stamp])}`)).status).toBe(200);
  for (const foreign of [
    [position + 1000, stamp],
    [position, stamp + 1],
  ]) {
    expect((await admin.get(`/api/events?after=${plain(foreign)}`)).body.code).toBe('conflict');
  }
  expect((await app.anonymous.get('/api/events')).status).toBe(401);
});

test('the client follows the feed until it is told to stop', async () => {
  const client = createClient({ baseUrl: app.url, token: editor.token });
  const stop = new AbortController();
  const after = await now(editor);
  const names = [];
  await create({ name: '0' });
  for await (const page of client.followEvents({ after }, { signal: stop.signal, pollMs: 10 })) {
    names.push(...page.items.map((item) => item.subject));
    if (names.length < 3) await create({ name: String(names.length) });
    else stop.abort();
  }
  expect(names).toEqual(['0', '1', '2']);
});
