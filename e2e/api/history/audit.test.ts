import Papa from 'papaparse';
import { afterAll, expect, test } from 'vitest';
import { startApp } from '../../support';
import { idsOf, makers, ok, problem } from '../support/helpers';

const app = await startApp();
afterAll(app.close);
const { admin } = app;
const { newFolder, newFile, audit } = makers(app);
const ann = await app.newUser();

const typesOf = (entries) => entries.map(({ type }) => type);

/** Entries of one day, seven to each millisecond, so that pages end among equal times. */
const plantDay = (day, count) =>
  app.sql(
    `INSERT INTO events (at, type, subject) SELECT $1::timestamptz + (n / 7) * interval '1 millisecond',
      (ARRAY['token.created', 'token.revoked'])[n % 2 + 1], n FROM generate_series(1, $2::int) n`,
    [`${day}T23:00:00Z`, count],
  );

test("a document's whole life is on record, with who, how, where, before and after, and outlives its purge", async () => {
  const file = await newFile(null, 'one', 'old.txt', ann);
  await ok(ann.patch(`/api/file/${file.id}`, { name: 'new.txt' }));
  await ok(ann.get(`/api/file/content/${file.id}`));
  await ok(ann.head(`/api/file/content/${file.id}`));
  await ok(ann.delete(`/api/file/${file.id}`));
  await ok(ann.delete(`/api/trash/${file.id}`));

  const source = { actor: ann.email, tokenName: 'tests', address: '127.0.0.1', shareId: null };
  expect(await audit({ documentId: file.id })).toMatchObject([
    { ...source, type: 'document.purged', subject: 'new.txt' },
    { ...source, type: 'document.trashed' },
    { ...source, type: 'content.downloaded', after: { sha256: file.sha256 } },
    { ...source, type: 'document.updated', before: { name: 'old.txt' }, after: { name: 'new.txt' } },
    { ...source, type: 'document.created' },
  ]);
});

test('each of many downloads at once is on record by the time it arrives', async () => {
  const file = await newFile();
  await Promise.all(Array.from({ length: 60 }, () => ok(ann.get(`/api/file/content/${file.id}`))));
  expect(await audit({ documentId: file.id, type: 'content.downloaded' })).toHaveLength(60);
});

test.each(["UPDATE events SET subject = 'x'", 'DELETE FROM events', 'TRUNCATE events CASCADE'])(
  'the database refuses %s',
  async (statement) => {
    await expect(app.sql(statement)).rejects.toThrow('The audit log cannot be changed');
  },
);

test('filters narrow each other', async () => {
  const folder = await newFolder(null, 'Filtered', ann);
  await newFile(folder);
  const [{ tokenId }] = await audit({ actor: ann.email, limit: 1 });
  const inFolder = async (filter) => typesOf(await audit({ folderId: folder.id, ...filter }));

  expect(await inFolder({})).toEqual(['document.created', 'folder.created']);
  expect(await inFolder({ actor: ann.email.toUpperCase() })).toEqual(['folder.created']);
  expect(await inFolder({ tokenId })).toEqual(['folder.created']);
  expect(await inFolder({ type: 'document', address: '127.0.0.1' })).toEqual(['document.created']);
  expect(await inFolder({ address: '192.0.2.1' })).toEqual([]);
  expect(await inFolder({ to: '2020-01-01' })).toEqual([]);
});

test.each([
  ['type=document.eaten', 'type'],
  ['from=yesterday', 'from'],
  ['to=2024-02-30', 'to'],
  ['cursor=abc', 'cursor'],
])('%s is refused, never dropped', async (query, name) => {
  expect(await admin.get(`/api/audit?${query}`)).toMatchObject(problem(400, 'invalid_request', name));
});

test('pages hold each entry of a day once, newest first', async () => {
  for (const day of ['2021-05-01', '2021-05-02', '2021-05-03']) await plantDay(day, 50);
  const seen = [];
  for (let cursor = ''; cursor !== null;) {
    const page = await ok(
      admin.get(`/api/audit?type=token&from=2021-05-02&to=2021-05-02&limit=9&cursor=${cursor}`),
    );
    seen.push(...page.items.map(({ subject }) => Number(subject)));
    cursor = page.next;
  }
  expect(seen).toEqual(Array.from({ length: 50 }, (_, index) => 50 - index));
});

test('the export is whole over many pages, and is itself on record', async () => {
  await plantDay('2022-01-01', 2500);
  const { bytes, headers } = await admin.get('/api/audit/export?from=2022-01-01&to=2022-01-01');
  const { data } = Papa.parse(bytes.toString(), { header: true, skipEmptyLines: true });
  expect([data.length, new Set(idsOf(data)).size]).toEqual([2500, 2500]);
  expect([headers.get('content-disposition'), bytes.toString('hex', 0, 3)]).toEqual([
    expect.stringContaining('audit-log.csv'),
    'efbbbf',
  ]);
  expect(await audit({ limit: 1 })).toMatchObject([
    { type: 'audit.exported', after: { from: '2022-01-01T00:00:00.000Z' } },
  ]);
});

test('a name that looks like a formula is exported as text', async () => {
  const name = '=SUM(1,2) "Übersicht"\n2';
  const file = await ok(admin.post('/api/file', { name }));
  const { data } = Papa.parse(await ok(admin.get(`/api/audit/export?documentId=${file.id}`)), {
    header: true,
    newline: '\r\n',
  });
  expect(data[0].subject).toBe(`'${name}`);
  expect(JSON.parse(data[0].after).name).toBe(name);
});

test('a forwarded address is believed only by setting, and only as far as the proxies reach', async () => {
  async function recordedAddress() {
    const file = await ok(
      admin.post('/api/file', {}, { headers: { 'x-forwarded-for': '192.0.2.1, 192.0.2.2' } }),
    );
    return (await audit({ documentId: file.id }))[0].address;
  }
  expect(await recordedAddress()).toBe('127.0.0.1');
  await app.restart({ TRUSTED_PROXIES: '1' });
  expect(await recordedAddress()).toBe('192.0.2.2');
});
