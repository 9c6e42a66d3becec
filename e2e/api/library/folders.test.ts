import { describe, expect, test } from 'vitest';
import { sharedApp } from '../../support';
import { grant, idsOf, makers, ok, problem } from '../support/helpers';

const app = await sharedApp();
const { admin } = app;
const { newFolder, closedFolder, newFile, checkIn } = makers(app);
const [ann, bob] = [await app.newUser(), await app.newUser()];

const move = (folder, parent, by = admin) =>
  by.patch(`/api/folders/${folder.id}`, { parentId: parent?.id ?? null });
const children = async (parent, by = admin) => (await ok(by.get(`/api/folders?parentId=${parent.id}`))).items;
const statusOf = async (file) => (await admin.get(`/api/file/${file.id}`)).status;
const trash = async (by = admin, query = '') => (await ok(by.get(`/api/trash${query}`))).items;

describe('folders', () => {
  test('they are listed in natural order, under the names they were given', async () => {
    const parent = await newFolder();
    for (const name of ['b 10', 'Łódź 50%', 'B 2', 'a/b']) await newFolder(parent, name);
    expect((await children(parent)).map(({ name }) => name)).toEqual(['a/b', 'B 2', 'b 10', 'Łódź 50%']);
  });

  test('a name is taken once in a folder, in any Unicode form, also in a race', async () => {
    const parent = await newFolder();
    const create = (name) => admin.post('/api/folders', { name, parentId: parent.id });
    const answers = await Promise.all([create('caf\u00e9'), create('cafe\u0301'), create(' caf\u00e9 ')]);
    expect(answers.map(({ status }) => status).sort()).toEqual([201, 409, 409]);

    const sibling = await newFolder(parent);
    expect(await admin.patch(`/api/folders/${sibling.id}`, { name: 'caf\u00e9' })).toMatchObject(
      problem(409, 'already_exists'),
    );
    expect((await move(await newFolder(sibling, 'caf\u00e9'), parent)).status).toBe(409);
    expect(await create(' ')).toMatchObject(problem(400, 'invalid_request', 'name'));
  });

  test('a renamed and moved folder takes its documents along', async () => {
    const [folder, destination] = [await newFolder(), await newFolder()];
    const file = await newFile(await newFolder(folder));
    const changes = { name: 'Renamed', parentId: destination.id };
    expect(await ok(admin.patch(`/api/folders/${folder.id}`, changes))).toMatchObject(changes);
    expect(idsOf(await ok(admin.get(`/api/file?folderId=${destination.id}&subfolders=true`)))).toEqual([
      file.id,
    ]);
    expect(await ok(move(folder, null))).toMatchObject({ parentId: null });
  });

  test('no move makes a cycle, not even two at once', async () => {
    const [a, b] = [await newFolder(), await newFolder()];
    for (const target of [a, await newFolder(await newFolder(a))])
      expect(await move(a, target)).toMatchObject(problem(400, 'invalid_request', 'into itself'));
    const answers = await Promise.all([move(a, b), move(b, a)]);
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 400]);
  });

  test('folders go 64 deep, and neither creating nor moving goes deeper', async () => {
    const chain = [];
    while (chain.length < 64) chain.push(await newFolder(chain.at(-1)));
    const tooDeep = problem(400, 'invalid_request', '64 deep');
    expect(await admin.post('/api/folders', { name: 'more', parentId: chain[63].id })).toMatchObject(tooDeep);

    const pair = await newFolder();
    await newFolder(pair);
    expect(await move(pair, chain[62])).toMatchObject(tooDeep);
    expect(await ok(admin.get(`/api/folders/${pair.id}`))).toMatchObject({ parentId: null });
    await ok(move(pair, chain[61]));
  });

  test('deleting is refused as a whole for a checked-out document, or a folder beyond reach', async () => {
    const folder = await newFolder();
    const file = await newFile(await newFolder(folder));
    await ok(bob.put(`/api/file/${file.id}/lock`));
    expect(await ann.delete(`/api/folders/${folder.id}`)).toMatchObject(problem(409, 'locked', bob.email));

    await ok(bob.delete(`/api/file/${file.id}/unlock`));
    await closedFolder([], folder, 'Salaries');
    const refused = await ann.delete(`/api/folders/${folder.id}`);
    expect(refused).toMatchObject(problem(403, 'forbidden'));
    expect(refused.body.detail).not.toContain('Salaries');
    expect(await statusOf(file)).toBe(200);
  });

  test('a document on its way into a folder that is being deleted is refused, or goes to the trash with it', async () => {
    const folder = await newFolder();
    const create = () => admin.post('/api/file', { folderId: folder.id });
    await Promise.all([
      create(),
      create(),
      ok(admin.delete(`/api/folders/${folder.id}`)),
      create(),
      create(),
    ]);
    expect(
      await app.sql('SELECT id FROM documents WHERE folder_id = $1 AND NOT trashed', [folder.id]),
    ).toEqual([]);
  });
});

describe('the trash', () => {
  test('a folder comes back whole, without what had been deleted from it before', async () => {
    const folder = await newFolder();
    const inner = await newFolder(folder);
    const [kept, earlier] = [await newFile(inner), await newFile(inner)];
    await ok(admin.delete(`/api/file/${earlier.id}`));
    await ok(admin.delete(`/api/folders/${folder.id}`));

    expect([await statusOf(kept), (await admin.get(`/api/folders/${inner.id}`)).status]).toEqual([404, 404]);
    expect(idsOf((await ok(admin.get('/api/trash/folders'))).items)[0]).toBe(folder.id);
    expect(idsOf(await trash(admin, `?withFolderId=${folder.id}`))).toEqual([kept.id]);

    await ok(admin.post(`/api/trash/folders/${folder.id}/restore`));
    expect([await statusOf(kept), await statusOf(earlier)]).toEqual([200, 404]);
    expect(idsOf(await children(folder))).toEqual([inner.id]);
  });

  test('a document restored from a deleted folder has all its versions, in its old place', async () => {
    const folder = await closedFolder();
    const [first, other] = [await newFile(folder, 'A'), await newFile(folder)];
    await checkIn(await checkIn(first, 'B'), 'C');
    await ok(admin.delete(`/api/folders/${folder.id}`));

    expect(await ok(admin.post(`/api/trash/${first.id}/restore`))).toMatchObject({
      folderId: folder.id,
      version: '1.2',
    });
    const versions = await ok(admin.get(`/api/file/${first.id}/findAllVersions`));
    expect(await Promise.all(versions.map(({ id }) => ok(admin.get(`/api/file/content/${id}`))))).toEqual([
      'A',
      'B',
      'C',
    ]);
    expect((await ann.get(`/api/file/${first.id}`)).status).toBe(404);
    expect(idsOf(await trash(admin, '?withFolderId=0'))).toContain(other.id);
  });

  test('a restored folder whose name was taken meanwhile gets another', async () => {
    const parent = await newFolder();
    const old = await newFolder(parent, 'Plans');
    await ok(admin.delete(`/api/folders/${old.id}`));
    await newFolder(parent, 'Plans');
    expect(await ok(admin.post(`/api/trash/folders/${old.id}/restore`))).toMatchObject({
      name: 'Plans (restored)',
    });
  });

  test('what went along with a hidden folder is listed under the highest folder in sight, and can be restored', async () => {
    const hidden = await closedFolder();
    const seen = await closedFolder([grant(ann, 'write')], hidden);
    const file = await newFile(seen);
    await ok(admin.delete(`/api/folders/${hidden.id}`));
    expect(await trash(ann, `?withFolderId=${seen.id}`)).toMatchObject([
      { id: file.id, trashedWithFolderId: seen.id },
    ]);
    expect(await trash(ann, `?withFolderId=${hidden.id}`)).toEqual([]);
    await ok(ann.post(`/api/trash/${file.id}/restore`));
  });

  test('a purged document of three versions leaves no row, and its bytes can be uploaded meanwhile', async () => {
    const first = await newFile(null, 'purge A');
    const head = await checkIn(await checkIn(first, 'purge B'), 'purge C');
    await ok(admin.put(`/api/file/content/${head.id}`, 'purge D'));
    await ok(admin.post(`/api/file/${head.id}/shares`, {}));
    await ok(admin.delete(`/api/file/${head.id}?allVersions=true`));
    const twin = await newFile(null, 'purge A');

    await ok(admin.delete(`/api/trash/${first.id}`));
    for (const table of ['versions', 'recoverables', 'shares'])
      expect(await app.sql(`SELECT * FROM ${table} WHERE document_id = $1`, [first.id])).toEqual([]);
    expect((await admin.post(`/api/trash/${first.id}/restore`)).status).toBe(404);
    expect(await ok(admin.get(`/api/file/content/${twin.id}`))).toBe('purge A');
  });

  test('a writer purges only what they deleted themselves, and the list says so', async () => {
    const folder = await newFolder();
    const [anns, bobs] = [await newFile(folder, 'one', 'a', ann), await newFile(folder, 'one', 'b', bob)];
    await ok(ann.delete(`/api/file/${anns.id}`));
    await ok(bob.delete(`/api/file/${bobs.id}`));
    expect((await trash(ann)).slice(0, 2).map(({ canPurge }) => canPurge)).toEqual([false, true]);
    expect(await ann.delete(`/api/trash/${bobs.id}`)).toMatchObject(problem(403, 'forbidden'));
    await ok(ann.delete(`/api/trash/${anns.id}`));

    const newestFolder = async () => (await ok(ann.get('/api/trash/folders'))).items[0];
    await ok(ann.delete(`/api/folders/${folder.id}`));
    expect(await newestFolder()).toMatchObject({ id: folder.id, canPurge: false });
    expect((await ann.delete(`/api/trash/folders/${folder.id}`)).status).toBe(403);
    await ok(bob.delete(`/api/trash/${bobs.id}`));
    expect(await newestFolder()).toMatchObject({ id: folder.id, canPurge: true });
    await ok(ann.delete(`/api/trash/folders/${folder.id}`));
    expect(await app.sql('SELECT id FROM folders WHERE id = $1', [folder.id])).toEqual([]);
  });

  test('a live document or folder cannot be purged', async () => {
    const folder = await newFolder();
    const file = await newFile(folder);
    expect((await admin.delete(`/api/trash/${file.id}`)).status).toBe(404);
    expect((await admin.delete(`/api/trash/folders/${folder.id}`)).status).toBe(404);
    expect(await statusOf(file)).toBe(200);
  });
});
