import { afterAll, describe, expect, test } from 'vitest';
import { generateDocument } from '@/bench/search/corpus';
import { startApp } from '../../support';
import { grant, idsOf, makers, ok, problem, unique } from '../support/helpers';
import { search, whenRead } from '../support/searching';

const app = await startApp();
afterAll(app.close);
const { admin } = app;
const { newFolder, closedFolder, setAccess, newFile, audit } = makers(app);
const [ann, bob] = [await app.newUser(), await app.newUser()];

const moveFolder = (by, folder, parent) =>
  by.patch(`/api/folders/${folder.id}`, { parentId: parent?.id ?? null });
const moveFile = (by, file, folder) => by.patch(`/api/file/${file.id}`, { folderId: folder.id });
const keepFor = (folder, days) => ok(admin.put(`/api/folders/${folder.id}/retention`, { days }));
const NEEDS_MANAGE = problem(403, 'forbidden', 'needs manage access');

describe('a move gives the mover no power that they lacked', () => {
  const managed = () => closedFolder([grant(ann, 'manage')]);
  const belowManaged = async () => closedFolder([grant(ann, 'write')], await managed());

  test.each([
    ['a folder that they manage', managed],
    ['a folder below one where they set retention', belowManaged],
  ])("a writer cannot move a folder, or a colleague's document, into %s", async (_, place) => {
    const [target, folder, file] = [await place(), await newFolder(), await newFile(null, 'one', 'a', bob)];
    expect(await moveFolder(ann, folder, target)).toMatchObject(NEEDS_MANAGE);
    expect(await moveFile(ann, file, target)).toMatchObject(NEEDS_MANAGE);
    expect(await ok(ann.get(`/api/folders/${folder.id}`))).toMatchObject({ parentId: null, access: 'write' });
  });

  test('nor a folder that does not inherit, which a period would still reach', async () => {
    expect(await moveFolder(ann, await closedFolder([grant(ann, 'write')]), await managed())).toMatchObject(
      NEEDS_MANAGE,
    );
  });

  test('but they can file their own document there, and move what they manage already', async () => {
    const [target, source] = [await managed(), await managed()];
    await ok(moveFile(ann, await newFile(null, 'one', 'a', ann), target));
    await ok(moveFile(ann, await newFile(source), target));
    await ok(moveFolder(ann, source, target));
  });
});

test('a folder move that changes retention needs manage over all that it affects, and is audited for each', async () => {
  const archive = await newFolder();
  await keepFor(archive, 3650);
  const [plain, outer] = [await newFolder(), await closedFolder([grant(ann, 'manage')])];
  const hidden = await closedFolder([], outer, 'Layoffs');
  const file = await newFile(hidden);
  for (const folder of [plain, outer]) {
    const refusal = await moveFolder(ann, folder, archive);
    expect(refusal).toMatchObject(NEEDS_MANAGE);
    expect(String(refusal.bytes)).not.toContain('Layoffs');
  }
  expect(await ok(admin.get(`/api/file/${file.id}`))).toMatchObject({ retainUntil: null });

  await ok(moveFolder(admin, outer, archive));
  expect(await moveFolder(ann, outer, null)).toMatchObject(NEEDS_MANAGE);
  await setAccess(hidden, [grant(ann, 'manage')]);
  await ok(moveFolder(ann, outer, null));
  expect(await audit({ folderId: hidden.id, type: 'folder.retention_changed' })).toMatchObject([
    { actor: ann.email, before: { retentionDays: 3650 }, after: { retentionDays: null } },
    { actor: admin.email, before: { retentionDays: null }, after: { retentionDays: 3650 } },
  ]);
});

test('restoring a folder leaves in the trash what the caller could not restore by itself', async () => {
  const outer = await newFolder();
  const kept = [await closedFolder([], outer), await closedFolder([grant(ann, 'read')], outer)];
  const [open, ...closed] = [
    await newFile(await newFolder(outer)),
    await newFile(kept[0]),
    await newFile(kept[1]),
  ];
  await ok(admin.delete(`/api/folders/${outer.id}`));
  await ok(ann.post(`/api/trash/folders/${outer.id}/restore`));

  await ok(ann.get(`/api/file/${open.id}`));
  for (const { id } of closed) expect((await admin.get(`/api/file/${id}`)).status).toBe(404);
  expect(idsOf((await ok(admin.get('/api/trash/folders'))).items)).toEqual(
    expect.arrayContaining(idsOf(kept)),
  );
  for (const { id } of kept) await ok(admin.post(`/api/trash/folders/${id}/restore`));
  for (const { id } of closed) await ok(admin.get(`/api/file/${id}`));
});

test('those who see a folder hear of what a hidden folder above it does to it, and find it in the trash', async () => {
  const hidden = await closedFolder();
  const island = await closedFolder([grant(bob, 'manage')], hidden);
  const { next } = await ok(bob.get('/api/events?after=now'));
  await keepFor(hidden, 5);
  await keepFor(hidden, null);
  const file = await newFile(await newFolder(island));
  await ok(admin.delete(`/api/folders/${hidden.id}`));

  const { items } = await ok(bob.get(`/api/events?after=${next}`));
  expect(items.filter(({ folderId }) => folderId === island.id).map(({ type }) => type)).toEqual([
    'folder.retention_changed',
    'folder.retention_changed',
    'folder.trashed',
  ]);
  expect((await ok(bob.get('/api/trash/folders'))).items).toContainEqual(
    expect.objectContaining({ id: island.id, parentId: null }),
  );
  expect(idsOf((await ok(bob.get(`/api/trash?withFolderId=${island.id}`))).items)).toEqual([file.id]);
  await ok(bob.post(`/api/trash/folders/${island.id}/restore`));
  await ok(bob.get(`/api/file/${file.id}`));
});

test('hidden text changes neither the order of results nor their cursor', async () => {
  const read = async (folder, text, name = 'note.txt') =>
    whenRead(admin, (await newFile(folder, text, name)).id);
  await read(null, 'quince quince quince medlar');
  await read(null, 'medlar medlar medlar quince');
  await read(null, 'quince medlar and much else that is of no interest');
  const ask = () => search(ann, 'quince medlar', { limit: 2 });
  const before = await ask();
  expect(before.next).not.toBeNull();

  const hidden = await closedFolder();
  for (const word of ['medlar', 'quince']) {
    const texts = Array.from(
      { length: word === 'medlar' ? 6 : 18 },
      (_, index) => `${word} ${generateDocument(index + 1).name}`,
    );
    await Promise.all(texts.map((text) => read(hidden, text)));
    expect(await ask()).toEqual(before);
  }
});

test('search and feed cursors can be neither read nor altered', async () => {
  for (const name of ['sealed one', 'sealed two']) await newFile(null, 'one', name);
  const cursors = [
    ['/api/search?q=sealed&limit=1&cursor=', (await search(ann, 'sealed', { limit: 1 })).next],
    ['/api/events?after=', (await ok(ann.get('/api/events?after=now'))).next],
  ];
  for (const [path, cursor] of cursors) {
    await ok(ann.get(path + cursor));
    expect(() => JSON.parse(Buffer.from(cursor, 'base64url').toString())).toThrow();
    const altered = cursor.slice(0, 30) + (cursor[30] === 'A' ? 'B' : 'A') + cursor.slice(31);
    expect([400, 409]).toContain((await ann.get(path + altered)).status);
  }
});

describe('a token that was made with a token', () => {
  const make = (by, name = unique()) => ok(by.post('/api/tokens', { name }));
  const works = async ({ token }) => (await app.withToken(token).get('/api/me')).status === 200;
  async function lineage() {
    const first = await make(ann);
    const second = await make(app.withToken(first.token));
    return [first, second, await make(app.withToken(second.token))];
  }

  test('outlives it, and says where it came from', async () => {
    const [first, second] = await lineage();
    await ok(ann.delete(`/api/tokens/${first.id}`));
    expect(await works(second)).toBe(true);
    expect((await ok(ann.get('/api/tokens'))).items.find(({ id }) => id === second.id)).toMatchObject({
      madeWith: { id: first.id, name: first.name, revoked: true },
      descendants: 1,
    });
  });

  test('is revoked along with it on request, also past a revoked one, and only by its owner or an admin', async () => {
    const [tokens, others] = [await lineage(), await lineage()];
    await ok(ann.delete(`/api/tokens/${tokens[1].id}`));
    expect((await bob.delete(`/api/tokens/${tokens[0].id}?descendants=true`)).status).toBe(404);
    await ok(admin.delete(`/api/tokens/${tokens[0].id}?descendants=true`));
    expect(await Promise.all([...tokens, ...others].map(works))).toEqual([
      false,
      false,
      false,
      true,
      true,
      true,
    ]);
    expect(await audit({ type: 'token.revoked', limit: 1 })).toMatchObject([
      { before: { tokenId: tokens[2].id } },
    ]);
  });
});

test("giving up manage on a folder does not let a writer put their own period on a colleague's document", async () => {
  const [own, shared] = [await closedFolder([grant(ann, 'manage')]), await newFolder()];
  const file = await newFile(shared, 'one', 'plan.txt', bob);
  const vault = await newFolder(own, unique('Vault'), ann);
  const keep = (level) =>
    ok(ann.put(`/api/folders/${vault.id}/access`, { inherit: false, grants: [grant(ann, level)] }));
  await ok(ann.put(`/api/folders/${vault.id}/retention`, { days: 36500 }));
  await keep('manage');
  await ok(ann.patch(`/api/folders/${vault.id}`, { parentId: null }));
  await keep('write');

  for (const { id } of [vault, shared]) await ann.patch(`/api/file/${file.id}`, { folderId: id });
  expect(await ok(bob.get(`/api/file/${file.id}`))).toMatchObject({ retainUntil: null });
});

test("a manager's purge of a folder takes it out of their trash, whatever is hidden in it", async () => {
  const outer = await closedFolder([grant(bob, 'manage')]);
  const hidden = await closedFolder([grant(ann, 'write')], outer);
  await newFile(hidden);
  await ok(ann.delete(`/api/folders/${hidden.id}`));
  await ok(ann.delete(`/api/trash/folders/${hidden.id}`));
  await ok(bob.delete(`/api/folders/${outer.id}`));

  const { status } = await bob.delete(`/api/trash/folders/${outer.id}`);
  const isListed = idsOf((await ok(bob.get('/api/trash/folders'))).items).includes(outer.id);
  expect({ status, isListed }).toEqual({ status: 204, isListed: false });
  expect(idsOf((await ok(admin.get('/api/trash/folders'))).items)).toContain(outer.id);
});
