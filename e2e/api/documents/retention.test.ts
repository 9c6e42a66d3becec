import { afterAll, describe, expect, test } from 'vitest';
import { fileForm, startApp } from '../../support';
import { makers, ok, problem, unique } from '../support/helpers';

// With no recovery time, only retention stands between replaced bytes and the jobs.
const app = await startApp({ env: { RECOVERY_DAYS: '0' } });
afterAll(app.close);
const { admin } = app;
const { newFolder, newFile, checkIn, audit } = makers(app);

const DAY = 86_400_000;
const RETAINED = problem(409, 'retained');
const keepFor = (folder, days) => ok(admin.put(`/api/folders/${folder.id}/retention`, { days }));
const hold = (file) => ok(admin.put(`/api/file/${file.id}/hold`, { reason: 'Smith v. Jones' }));
const headOf = (file) => ok(admin.get(`/api/file/${file.id}/latest`));
const daysLeft = async (file) =>
  Math.round((Date.parse((await headOf(file)).retainUntil) - Date.now()) / DAY);
const endPeriod = (file) =>
  app.sql("UPDATE documents SET retain_until = now() - interval '1 second' WHERE id = $1", [file.id]);
const hasBlob = async ({ sha256 }) =>
  (await app.sql('SELECT id FROM blobs WHERE sha256 = $1', [sha256])).length > 0;

/** The content of every version, and of all that can be recovered as one. */
async function allContentOf(file) {
  const { items } = await ok(admin.get(`/api/file/${file.id}/activity`));
  for (const { id } of items.filter(({ recoverable }) => recoverable))
    await ok(admin.post(`/api/file/${(await headOf(file)).id}/recover`, { eventId: id }));
  const versions = (await ok(admin.get(`/api/file/${file.id}/findAllVersions`))).filter(
    ({ sha256 }) => sha256,
  );
  return new Set(await Promise.all(versions.map(({ id }) => ok(admin.get(`/api/file/content/${id}`)))));
}

describe.each([
  ['a period', (folder) => keepFor(folder, 30), endPeriod],
  ['a hold', (_, file) => hold(file), (file) => ok(admin.delete(`/api/file/${file.id}/hold`))],
])('under %s', (_, protect, release) => {
  test('no route or job destroys a version or replaced bytes, for an admin either, nor after a move', async () => {
    const written = [];
    const fresh = () => written[written.push(unique('content')) - 1];
    const top = await newFolder();
    const first = await newFile(await newFolder(top), fresh());
    const { id } = await checkIn(first, fresh());
    await protect(top, first);

    const elsewhere = await newFolder();
    for (const folder of [top, elsewhere]) {
      if (folder === elsewhere) await ok(admin.patch(`/api/file/${id}`, { folderId: elsewhere.id }));
      for (const path of [
        `/api/file/${id}`,
        `/api/file/${first.id}?allVersions=true`,
        `/api/folders/${folder.id}`,
      ])
        expect(await admin.delete(path), path).toMatchObject(RETAINED);
    }

    // Every way that bytes leave the chain: replacing, unsetting, discarding, and checking in over pending ones.
    await ok(admin.put(`/api/file/content/${id}`, fresh()));
    await ok(admin.delete(`/api/file/content/${id}`));
    await ok(admin.put(`/api/file/content/${id}`, fresh()));
    await ok(admin.put(`/api/file/${id}/lock`));
    await ok(admin.put(`/api/file/content/${id}`, fresh()));
    await ok(admin.put(`/api/file/content/${id}`, fresh()));
    await ok(admin.delete(`/api/file/${id}/unlock?discard=true`));
    await ok(admin.put(`/api/file/${id}/lock`));
    await ok(admin.put(`/api/file/content/${id}`, fresh()));
    await ok(admin.post(`/api/file/${id}/checkin`, fileForm('plan.txt', fresh())));

    const unprotected = await newFile(null, unique());
    await ok(admin.put(`/api/file/content/${unprotected.id}`, 'replaced'));
    await app.runEveryJob();
    expect(await hasBlob(unprotected)).toBe(false);
    expect(await allContentOf(first)).toEqual(new Set(written));

    await release(first);
    await ok(admin.delete(`/api/file/${first.id}?allVersions=true`));
    await app.runEveryJob();
    expect(await hasBlob(first)).toBe(false);
  });

  test('what is already in the trash is neither purged nor expired', async () => {
    const top = await newFolder();
    const folder = await newFolder(top);
    const file = await newFile(folder, unique());
    await app.restart({ RECOVERY_DAYS: '30' });
    await ok(admin.delete(`/api/folders/${folder.id}`));
    await protect(top, file);

    for (const path of [`/api/trash/${file.id}`, `/api/trash/folders/${folder.id}`])
      expect(await admin.delete(path)).toMatchObject(RETAINED);
    for (const path of ['/api/trash', '/api/trash/folders'])
      expect((await ok(admin.get(path))).items[0].canPurge).toBe(false);
    await app.restart({ RECOVERY_DAYS: '0' });
    await app.runEveryJob();
    await ok(admin.post(`/api/trash/folders/${folder.id}/restore`));
    await ok(admin.get(`/api/file/content/${file.id}`));
  });

  test('the database itself refuses to delete its rows', async () => {
    const folder = await newFolder();
    const file = await newFile(folder);
    await protect(folder, file);
    await ok(admin.put(`/api/file/content/${file.id}`, 'two'));
    for (const rows of ['documents WHERE id', 'versions WHERE document_id', 'recoverables WHERE document_id'])
      await expect(app.sql(`DELETE FROM ${rows} = $1`, [file.id])).rejects.toThrow('is retained');
  });
});

test('the longest period above applies, and shortening, removing or moving frees nothing', async () => {
  const top = await newFolder();
  const folder = await newFolder(top);
  await keepFor(top, 100);
  expect(await keepFor(folder, 10)).toEqual({ days: 10, inheritedDays: 100 });
  const file = await newFile(folder);
  expect(await daysLeft(file)).toBe(100);

  await keepFor(top, null);
  await ok(admin.patch(`/api/folders/${folder.id}`, { parentId: null }));
  await ok(admin.patch(`/api/file/${file.id}`, { name: 'changed', retainUntil: null }));
  expect([await daysLeft(file), await daysLeft(await newFile(folder))]).toEqual([100, 10]);
  expect(await audit({ folderId: top.id, limit: 1 })).toMatchObject([
    { before: { retentionDays: 100 }, after: { retentionDays: null } },
  ]);
});

test('what is moved in is retained, and a change starts the period again', async () => {
  const [archive, folder] = [await newFolder(), await newFolder()];
  const [moved, carried] = [await newFile(), await newFile(folder)];
  await keepFor(archive, 20);
  await ok(admin.patch(`/api/file/${moved.id}`, { folderId: archive.id }));
  await ok(admin.patch(`/api/folders/${folder.id}`, { parentId: archive.id }));
  expect([await daysLeft(moved), await daysLeft(carried)]).toEqual([20, 20]);

  await endPeriod(moved);
  expect(await headOf(moved)).toMatchObject({ retainUntil: null });
  await checkIn(moved, 'again');
  expect(await daysLeft(moved)).toBe(20);
});

test("a hold leaves someone's lock and the revision alone", async () => {
  const [file, ann] = [await newFile(), await app.newUser()];
  const { lockExpiresAt, revision } = await ok(ann.put(`/api/file/${file.id}/lock`));
  expect(await hold(file)).toMatchObject({ legalHold: true, lockOwner: ann.email, lockExpiresAt, revision });
  expect(await ok(admin.get(`/api/file/${file.id}/hold`))).toEqual({ reason: 'Smith v. Jones' });
  expect(await ok(ann.patch(`/api/file/${file.id}`, { legalHold: false }))).toMatchObject({
    legalHold: true,
  });
});

test.each([{}, { days: 0 }, { days: 1.5 }, { days: 1e6 }])('the period %j is refused', async (period) => {
  const folder = await newFolder();
  expect(await admin.put(`/api/folders/${folder.id}/retention`, period)).toMatchObject(
    problem(400, 'invalid_request', 'days'),
  );
});
