import { describe, expect, test } from 'vitest';
import { createClient } from '@/lib/client';
import { contentOf, flipByte, holding, storedPath } from '../../operator/support';
import { fileForm, sharedApp } from '../../support';
import { grant, idsOf, makers, ok, problem, unique } from '../support/helpers';
import { namesFound, whenRead } from '../support/searching';

const app = await sharedApp();
const { admin } = app;
const { newFolder, closedFolder, setAccess, newFile, checkIn, audit } = makers(app);
const [ann, bob, manager] = [await app.newUser(), await app.newUser(), await app.newUser()];

async function tidyUp() {
  for (const job of ['expire-trash', 'expire-records', 'collect']) await app.runJob(job);
}
const hasBlob = async ({ sha256 }) =>
  (await app.sql('SELECT FROM blobs WHERE sha256 = $1', [sha256])).length > 0;

describe('the bytes from before a long check-out can be recovered', () => {
  const expire = (file) => app.sql('UPDATE documents SET lock_expires_at = now() WHERE id = $1', [file.id]);
  const afterExpiry = (act) => (scene) => expire(scene.file).then(() => ok(act(scene.file)));

  test.each([
    ['while it lasts', async () => {}],
    ['after an unlock', ({ file, holder }) => ok(holder.delete(`/api/file/${file.id}/unlock`))],
    ['after it is broken', ({ file }) => ok(admin.delete(`/api/file/${file.id}/unlock?force=true`))],
    [
      'after the holder is disabled',
      ({ holder }) => ok(admin.patch(`/api/users/${holder.id}`, { disabled: true })),
    ],
    ['after the holder loses access', ({ folder }) => setAccess(folder, [])],
    [
      'after it expires and someone unlocks',
      afterExpiry((file) => bob.delete(`/api/file/${file.id}/unlock`)),
    ],
    ['after it expires and someone locks', afterExpiry((file) => bob.put(`/api/file/${file.id}/lock`))],
    [
      'after it expires and someone checks in',
      afterExpiry((file) => bob.post(`/api/file/${file.id}/checkin`, fileForm('a.txt', 'C'))),
    ],
    [
      'after a trip to the trash',
      async ({ file, holder }) => {
        await ok(holder.delete(`/api/file/${file.id}`));
        await ok(admin.post(`/api/trash/${file.id}/restore`));
      },
    ],
    [
      "after its folder's trip to the trash",
      async ({ folder, holder }) => {
        await ok(holder.delete(`/api/folders/${folder.id}`));
        await ok(admin.post(`/api/trash/folders/${folder.id}/restore`));
      },
    ],
    [
      'after a bare statement ends it and its record was lost',
      ({ file }) =>
        app.sql(`DELETE FROM recoverables WHERE document_id = ${file.id};
      UPDATE documents SET lock_owner_id = NULL, locked_at = NULL, lock_base = NULL, lock_base_blob_id = NULL WHERE id = ${file.id}`),
    ],
  ])('%s', async (_, end) => {
    const [folder, holder, base] = [await newFolder(), await app.newUser(), unique('base')];
    const file = await newFile(folder, base);
    await ok(holder.put(`/api/file/${file.id}/lock?ttl=0`));
    await ok(holder.put(`/api/file/content/${file.id}`, 'B'));
    await app.sql("UPDATE recoverables SET expires_at = now() - interval '1 day' WHERE document_id = $1", [
      file.id,
    ]);
    await app.runJob('expire-records');

    await end({ file, folder, holder });
    await tidyUp();
    const { items } = await ok(admin.get(`/api/file/${file.id}/activity`));
    const event = items.find(({ recoverable, before }) => recoverable && before.sha256 === file.sha256);
    expect(event).toBeDefined();
    const head = await ok(admin.get(`/api/file/${file.id}/latest`));
    await ok(admin.delete(`/api/file/${head.id}/unlock?force=true`));
    expect(
      await contentOf(admin, await ok(admin.post(`/api/file/${file.id}/recover`, { eventId: event.id }))),
    ).toBe(base);
  });
});

describe('an upload mends an older copy that has rotted unnoticed', () => {
  test('as a new document, and its text is read again', async () => {
    const content = 'a lease for the marmalade factory';
    const first = await whenRead(admin, (await newFile(null, content)).id);
    flipByte(await storedPath(app, first));
    await app.sql('DELETE FROM passages WHERE blob_id = (SELECT blob_id FROM versions WHERE id = $1)', [
      first.id,
    ]);
    const second = await newFile(null, content);
    expect([await contentOf(admin, second), await contentOf(admin, first)]).toEqual([content, content]);
    await expect.poll(() => namesFound(admin, 'marmalade')).toHaveLength(2);
  });

  test('as the repeat of a request', async () => {
    const [content, headers] = [unique(), { 'idempotency-key': unique() }];
    const send = () => ok(admin.post('/api/file', fileForm('a.txt', content), { headers }));
    flipByte(await storedPath(app, await send()));
    expect(await contentOf(admin, await send())).toBe(content);
  });
});

describe('a condition on a write is never passed over', () => {
  test('a part of a file is refused, however it is sent', async () => {
    const file = await newFile(null, '0123456789');
    const headers = { 'content-range': 'bytes 6-9/10' };
    for (const answer of [
      await admin.put(`/api/file/content/${file.id}`, '6789', { headers }),
      await admin.post(`/api/file/${file.id}/checkin`, fileForm('a.txt', '6789'), { headers }),
      await admin.post('/api/file', fileForm('a.txt', '6789'), { headers }),
    ])
      expect(answer).toMatchObject(problem(400, 'invalid_request', 'Content-Range'));
    expect(await contentOf(admin, file)).toBe('0123456789');
  });

  test('If-None-Match refuses what is there, and admits the first content', async () => {
    const file = await ok(admin.post('/api/file', {}));
    const unless = (tag) => ({ headers: { 'if-none-match': tag } });
    const put = (content, tag) => admin.put(`/api/file/content/${file.id}`, content, unless(tag));
    await ok(put('first', '*'));
    const { sha256, revision } = await ok(admin.get(`/api/file/${file.id}`));
    for (const tag of ['*', `"${sha256}"`, `"other", W/"${revision}"`]) {
      expect((await put('second', tag)).status, tag).toBe(412);
      expect((await admin.delete(`/api/file/${file.id}`, unless(tag))).status, tag).toBe(412);
    }
    await ok(put('second', '"other"'));
  });

  test('a write that names the head it read is refused after a check-in, though both are at revision 0', async () => {
    const file = await newFile();
    const head = await checkIn(file, 'two');
    const expecting = (tag) => ({ headers: { 'if-match': `"${tag}"` } });
    const stale = { status: 412, body: { headId: head.id } };
    expect(await admin.post(`/api/file/${file.id}/restore`, expecting(`${file.id}.0`))).toMatchObject(stale);
    expect(
      await admin.delete(`/api/file/${file.id}?allVersions=true`, expecting(`${file.id}.0`)),
    ).toMatchObject(stale);
    await ok(admin.delete(`/api/file/${file.id}?allVersions=true`, expecting(`${head.id}.0`)));
    expect(await admin.delete(`/api/trash/${file.id}`, expecting(`${file.id}.0`))).toMatchObject(stale);
    await ok(admin.post(`/api/trash/${file.id}/restore`, expecting(0)));
  });

  test('the client names the head also through a version that it never read itself', async () => {
    const second = await checkIn(await newFile(), 'two');
    await checkIn(await checkIn(second, 'three'), 'four');
    const client = createClient({ baseUrl: app.url, token: ann.token });
    const read = await client.getLatest(second.id);
    await checkIn(read, 'five');
    await expect(client.restoreVersion(second.id, {}, { ifMatch: read.revision })).rejects.toMatchObject({
      status: 412,
    });
  });

  test('the client names the head that a revision was read from', async () => {
    const client = createClient({ baseUrl: app.url, token: ann.token });
    const file = await client.getFile((await newFile()).id);
    await checkIn(file, 'two');
    for (const write of [
      () => client.deleteFile(file.id, { allVersions: true, ifMatch: file }),
      () => client.deleteFile(file.id, { allVersions: true, ifMatch: file.revision }),
      () => client.restoreVersion(file.id, { revision: file.revision }),
    ])
      await expect(write()).rejects.toMatchObject({ code: 'precondition_failed' });

    const { revision } = await client.getLatest(file.id);
    const restored = await client.restoreVersion(file.id, { revision });
    await client.deleteFile(restored.id);
    await client.deleteFile(file.id, { allVersions: true, ifMatch: 0 });
  });
});

describe("a writer's purge", () => {
  const inTrash = async (user, list = '') => idsOf((await ok(user.get(`/api/trash${list}`))).items);
  const office = () => closedFolder([grant(ann, 'write'), grant(bob, 'write'), grant(manager, 'manage')]);
  async function deleteAndPurge(folder) {
    await ok(ann.delete(`/api/folders/${folder.id}`));
    expect((await ann.delete(`/api/trash/folders/${folder.id}`)).status).toBe(204);
  }

  test("destroys their own work, and leaves others' for the managers alone to restore", async () => {
    const folder = await newFolder(await office());
    const inner = await newFolder(folder);
    const [own, bobs] = [await newFile(folder, unique(), 'a', ann), await newFile(inner, "Bob's", 'b', bob)];
    await deleteAndPurge(folder);
    await tidyUp();

    expect(await hasBlob(own)).toBe(false);
    for (const writer of [ann, bob]) {
      expect(await inTrash(writer)).not.toContain(bobs.id);
      expect(await inTrash(writer, '/folders')).not.toContain(folder.id);
      for (const path of [bobs.id, `folders/${folder.id}`, `folders/${inner.id}`]) {
        expect((await writer.post(`/api/trash/${path}/restore`)).status).toBe(404);
        expect((await writer.delete(`/api/trash/${path}`)).status).toBe(404);
      }
    }
    for (const user of [manager, admin]) {
      expect((await ok(user.get(`/api/trash?withFolderId=${folder.id}`))).items).toMatchObject([
        { id: bobs.id, purgedBy: ann.email },
      ]);
      expect(await inTrash(user, '/folders')).toContain(folder.id);
    }
    await ok(manager.post(`/api/trash/folders/${folder.id}/restore`));
    expect(await contentOf(bob, bobs)).toBe("Bob's");
  });

  test("counts a colleague's overwritten bytes as their work, and keeps them no longer than the trash does", async () => {
    const file = await newFile(await office(), unique(), 'a', ann);
    await ok(bob.put(`/api/file/content/${file.id}`, unique()));
    await ok(ann.put(`/api/file/content/${file.id}`, unique()));
    await ok(ann.delete(`/api/file/${file.id}`));
    await ok(ann.delete(`/api/trash/${file.id}`));
    expect(await inTrash(manager)).toContain(file.id);

    await app.sql("UPDATE documents SET trashed_at = now() - interval '31 days' WHERE id = $1", [file.id]);
    await tidyUp();
    expect(await hasBlob(file)).toBe(false);
    expect(await audit({ documentId: file.id, type: 'document.purged' })).toMatchObject([
      { actor: null },
      { actor: ann.email, after: { keptForManagers: true } },
    ]);
  });

  test('is not undone by restoring the folder around it, and does not stand in the way of a later one', async () => {
    const folder = await newFolder(await office());
    const inner = await newFolder(folder);
    const files = [await newFile(folder, unique(), 'a', bob), await newFile(inner, unique(), 'b', bob)];
    await ok(bob.delete(`/api/folders/${folder.id}`));
    await ok(admin.post(`/api/trash/folders/${folder.id}/restore`));
    await ok(ann.delete(`/api/folders/${folder.id}`));
    await ok(ann.delete(`/api/trash/${files[0].id}`));
    await ok(ann.delete(`/api/trash/folders/${inner.id}`));
    await ok(ann.post(`/api/trash/folders/${folder.id}/restore`));
    for (const { id } of files) expect((await ann.get(`/api/file/${id}`)).status).toBe(404);

    await ok(bob.delete(`/api/folders/${folder.id}`));
    await ok(bob.delete(`/api/trash/folders/${folder.id}`));
    expect(await inTrash(manager)).toEqual(expect.arrayContaining(idsOf(files)));
    await ok(manager.delete(`/api/trash/folders/${folder.id}`));
    await tidyUp();
    expect(await Promise.all(files.map(hasBlob))).toEqual([false, false]);
  });
});

describe('a retention period', () => {
  const daysLeft = async ({ id }) =>
    Math.round(
      (Date.parse((await ok(admin.get(`/api/file/${id}/latest`))).retainUntil) - Date.now()) / 86_400_000,
    );

  test('counts from an edit that is under way while it is set', async () => {
    const folder = await newFolder();
    const file = await newFile(folder);
    await app.sql("UPDATE versions SET modified = '2001-01-01' WHERE id = $1", [file.id]);
    const version = await holding(app.databaseUrl, `SELECT FROM versions WHERE id = ${file.id} FOR UPDATE`);
    const editing = ok(ann.patch(`/api/file/${file.id}`, { summary: 'edited' }));
    await version.waitedFor();
    const setting = ok(admin.put(`/api/folders/${folder.id}/retention`, { days: 30 }));
    const waiting =
      "SELECT FROM pg_stat_activity WHERE wait_event_type = 'Lock' AND datname = current_database()";
    await expect.poll(() => app.sql(waiting)).toHaveLength(2);
    await version.release();
    await Promise.all([editing, setting]);
    expect(await daysLeft(file)).toBe(30);
  });

  test.each(['2001-01-01', '2999-01-01'])(
    'counts from the arrival of a file dated %s',
    async (lastModified) => {
      const folder = await newFolder();
      const first = await ok(
        ann.post('/api/file', fileForm('a.txt', 'one', { folderId: folder.id, lastModified })),
      );
      await ok(admin.put(`/api/folders/${folder.id}/retention`, { days: 30 }));
      expect(await daysLeft(first)).toBe(30);
      await app.sql('UPDATE documents SET retain_until = NULL WHERE id = $1', [first.id]);
      await ok(ann.post(`/api/file/${first.id}/checkin`, fileForm('a.txt', 'two', { lastModified })));
      expect(await daysLeft(first)).toBe(30);
    },
  );
});
