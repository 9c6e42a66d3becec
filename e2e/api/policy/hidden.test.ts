import { afterAll, expect, test } from 'vitest';
import { routeTable } from '@/lib/generated/routes';
import { endpointsOf } from '@/lib/server/http/routing/router';
import { fileForm, startApp } from '../../support';
import { grant, makers, ok } from '../support/helpers';

const app = await startApp();
afterAll(app.close);
const { admin } = app;
const { newFolder, closedFolder, newFile } = makers(app);
const outsider = await app.newUser();

// All that is hidden carries this word: in names, text, tags and properties. Nothing else does.
const SECRET = 'xylophone';
const shared = await newFolder(null, 'Shared');
const hidden = await closedFolder([], shared, `Board ${SECRET}`);
const island = await closedFolder([grant(outsider, 'manage')], hidden, 'Island');

async function hiddenFile(folder = hidden) {
  const file = await newFile(folder, `report ${SECRET}`, `report ${SECRET}.txt`);
  return ok(admin.patch(`/api/file/${file.id}`, { tags: ['common', SECRET], properties: { kind: SECRET } }));
}

const visible = await ok(
  admin.patch(`/api/file/${(await newFile(island, 'report', 'report.txt')).id}`, { tags: ['common'] }),
);
const locked = await hiddenFile();
await ok(admin.put(`/api/file/${locked.id}/lock`));
await ok(admin.patch(`/api/file/${(await hiddenFile(shared)).id}`, { folderId: hidden.id }));
await ok(admin.delete(`/api/file/${(await hiddenFile()).id}`));
const purged = await hiddenFile();
await ok(admin.delete(`/api/file/${purged.id}`));
await ok(admin.delete(`/api/trash/${purged.id}`));
const trashedFolder = await newFolder(hidden, `Old ${SECRET}`);
await hiddenFile(trashedFolder);
await ok(admin.delete(`/api/folders/${trashedFolder.id}`));

const gettable = endpointsOf(routeTable)
  .filter(({ methods }) => methods.has('GET'))
  .map(({ path }) => path);
const textOf = async (caller, path) => String((await caller.get(path)).bytes);
const hits = async (caller, words) =>
  (await ok(caller.get(`/api/search?q=${words}`))).items.map(({ file }) => file.id);

test('search finds only what the caller sees', async () => {
  await expect.poll(() => hits(admin, 'report')).toHaveLength(3);
  await expect.poll(() => hits(admin, SECRET)).toHaveLength(2);
  expect([await hits(outsider, 'report'), await hits(outsider, SECRET)]).toEqual([[visible.id], []]);
});

test('no list, and nothing about a visible file or folder, names anything hidden', async () => {
  const queries = [
    '',
    'q=report',
    'q=xylophon',
    'locked=true',
    'tag=common',
    `folderId=${shared.id}&subfolders=true`,
    `folderId=${hidden.id}`,
    `parentId=${hidden.id}`,
    `withFolderId=${trashedFolder.id}`,
    `against=${locked.id}`,
  ];
  const paths = gettable.flatMap((path) => {
    const ids = path.startsWith('/api/folders/') ? [shared.id, island.id] : [visible.id];
    return ids.map((id) => path.replace(/\[\w+\]/g, id));
  });
  const telling = async (caller) => {
    const found = new Set();
    for (const path of paths.filter((one) => one !== '/api/openapi.json')) {
      const texts = await Promise.all(queries.map((query) => textOf(caller, `${path}?${query}`)));
      if (texts.some((text) => text.includes(SECRET))) found.add(path);
    }
    return [...found];
  };

  expect(await telling(outsider)).toEqual([]);
  // The same walk does find it where it may be seen.
  expect(await telling(admin)).toEqual(
    expect.arrayContaining(
      [
        'file',
        'file/findAllVersionsLatest',
        'folders',
        'tags',
        'trash',
        'trash/folders',
        'search',
        'events',
      ].map((list) => `/api/${list}`),
    ),
  );
});

test('counts leave out what is hidden', async () => {
  for (const list of ['/api/file', '/api/file/findAllVersionsLatest'])
    expect((await outsider.get(`${list}?count=true`)).headers.get('x-total-count')).toBe('1');
  expect((await ok(outsider.get('/api/tags'))).items).toEqual([{ name: 'common', count: 1 }]);
});

test('a ZIP of a folder leaves out the hidden folders in it', async () => {
  const zip = (caller) => ok(caller.post('/api/archives', { folderIds: [shared.id] }));
  expect(await zip(admin)).toContain(SECRET);
  expect(await zip(outsider)).not.toContain(SECRET);
});

test('what is hidden answers exactly as what does not exist', async () => {
  for (const path of gettable.filter((one) => /^\/api\/(file|folders)\/.*\[id\]/.test(one))) {
    const ask = async (id) =>
      (await textOf(outsider, `${path.replace('[id]', id)}?against=${visible.id}`)).replaceAll(
        `id ${id}`,
        'id N',
      );
    expect(await ask(path.startsWith('/api/file/') ? locked.id : hidden.id), path).toBe(await ask(999_999));
  }
});

test('uploading the bytes of a hidden document gives no hint of it', async () => {
  const answer = await outsider.post('/api/file', fileForm('mine.txt', `report ${SECRET}`));
  expect(String(answer.bytes)).not.toContain(SECRET);
  const twins = await ok(outsider.get(`/api/file?search=sha256[equals]=${locked.sha256}`));
  expect(twins.map(({ id }) => id)).toEqual([answer.body.id]);
});

test("a hidden folder's id shows in no activity, and lists nothing below it", async () => {
  const { id } = await ok(
    admin.patch(`/api/file/${(await newFile(hidden, 'moved', 'moved.txt')).id}`, { folderId: shared.id }),
  );
  const folderIds = async (caller) =>
    (await ok(caller.get(`/api/file/${id}/activity`))).items.flatMap(({ folderId, before }) => [
      folderId,
      before?.folderId,
    ]);
  expect(await folderIds(admin)).toContain(hidden.id);
  expect(await folderIds(outsider)).not.toContain(hidden.id);
  expect(await ok(outsider.get(`/api/file?folderId=${hidden.id}&subfolders=true`))).toEqual([]);
});
