import { renameSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { fileForm } from '@/e2e/support';
import { objectPath } from '@/storage/filesystem/filesystem-store';
import { digestOf, MIB, noise, openHandles, sha256 } from '@/storage/testing/bytes';
import { withoutCeph } from '@/storage/testing/ceph';
import { startRelay } from '@/storage/testing/relay';
import { smallDisk, withoutSmallDisk } from '@/storage/testing/small-disk';
import { failChunksWhenFull } from '@/storage/testing/full-database';
import { openRequest } from '../support/open-request';
import { describeEachStore, startAppOn } from '../support/stores';

const LARGE = noise(20 * MIB);
const FORM_START = '--x\r\nContent-Disposition: form-data; name="file"; filename="a.bin"\r\n\r\n';

const create = (app, bytes) => app.admin.post('/api/file', fileForm('a.bin', bytes));
const download = (app, file) => app.admin.get(`/api/file/content/${file.id}`);
const rowCounts = (app) =>
  app.sql(
    'SELECT (SELECT count(*) FROM documents) AS documents, (SELECT count(*) FROM versions) AS versions, (SELECT count(*) FROM blobs) AS blobs',
  );

async function startForTest(store, env) {
  const app = await startAppOn(store, env);
  onTestFinished(app.close);
  return app;
}

describeEachStore('when things break', (store) => {
  let app, relay;
  beforeAll(async () => {
    app = await startAppOn(store, { DATABASE_POOL_SIZE: '2' });
    if (!app.bucket) return;
    relay = await startRelay(new URL(app.bucket.options.endpoint).port);
    await app.restart({ S3_ENDPOINT: relay.url });
  });
  afterAll(async () => {
    await app?.close();
    relay?.close();
  });

  const openFiles = () => openHandles(app.pid).filter((handle) => handle.startsWith(app.root));
  const open = (method, path, headers) => openRequest(app.url + path, method, app.admin.token, headers);

  async function shorten(file, size) {
    const [{ key }] = await app.sql('SELECT key FROM blobs WHERE sha256 = $1', [file.sha256]);
    if (store === 'filesystem') truncateSync(objectPath(app.root, key), size);
    else if (store === 's3')
      await app.bucket.s3.putObject({ Bucket: app.env.S3_BUCKET, Key: key, Body: noise(size) });
    else await app.sql('DELETE FROM content_chunks WHERE key = $1 AND start >= $2', [key, size]);
  }

  /** Resolves to the means of bringing the store back. */
  async function takeDown() {
    if (store === 's3') {
      relay.cut();
      return relay.mend;
    }
    if (store === 'database') {
      await app.sql('ALTER TABLE content_objects RENAME TO away');
      return () => app.sql('ALTER TABLE away RENAME TO content_objects');
    }
    renameSync(app.root, `${app.root}-away`);
    writeFileSync(app.root, 'Not a folder.');
    return () => {
      rmSync(app.root);
      renameSync(`${app.root}-away`, app.root);
    };
  }

  test('an upload that breaks off changes nothing, and leaks no file, handle or row', async () => {
    const file = (await create(app, noise(10))).body;
    const before = await rowCounts(app);
    const form = { 'content-type': 'multipart/form-data; boundary=x' };
    for (const [method, path, headers, start] of [
      ['PUT', `/api/file/content/${file.id}`, { 'content-length': LARGE.length }, ''],
      ['PUT', `/api/file/content/${file.id}`, {}, ''],
      ['PUT', `/api/file/content/${file.id}`, form, FORM_START],
      ['POST', `/api/file/${file.id}/checkin`, form, FORM_START],
      ['POST', '/api/file', form, FORM_START],
    ]) {
      const { send, request } = open(method, path, headers);
      await send(Buffer.concat([Buffer.from(start), LARGE.subarray(0, 9 * MIB)]));
      await expect.poll(app.strays).toHaveLength(1);
      request.destroy();
      await app.expectNoLeftovers();
    }
    expect(await rowCounts(app)).toEqual(before);
    expect((await app.admin.get(`/api/file/${file.id}`)).body).toMatchObject({
      sha256: file.sha256,
      revision: file.revision,
    });
    await expect.poll(openFiles).toEqual([]);
  });

  test('more stalled clients than there are connections stop no other work, and leak nothing when they go', async () => {
    const file = (await create(app, LARGE)).body;
    const downloads = Array.from({ length: 6 }, () => open('GET', `/api/file/content/${file.id}`));
    for (const { request } of downloads) request.end();
    await Promise.all(downloads.map(({ response }) => response));
    const uploads = Array.from({ length: 6 }, () => open('PUT', `/api/file/content/${file.id}`));
    await Promise.all(uploads.map(({ send }) => send(LARGE.subarray(0, MIB))));

    expect((await download(app, (await create(app, noise(11))).body)).bytes).toEqual(noise(11));
    expect((await digestOf(await downloads[0].response)).sha256).toBe(file.sha256);

    for (const { request } of downloads) request.destroy();
    // Only idle connections remain. Counted before the uploads end, as clearing up after those opens more.
    if (relay) await expect.poll(relay.connections).toBeLessThan(5);
    for (const { request } of uploads) request.destroy();
    await expect.poll(openFiles).toEqual([]);
    await app.expectNoLeftovers();
  });

  test('content that has lost its end is an error, never a short 200', async () => {
    const file = (await create(app, noise(MIB))).body;
    await shorten(file, MIB / 2);
    expect(await download(app, file)).toMatchObject({ status: 503, body: { code: 'content_unreadable' } });
  });

  test('what a killed server was receiving is known, and freed by the collector', async () => {
    const { send, request } = open('POST', '/api/file', {
      'content-type': 'multipart/form-data; boundary=x',
    });
    await send(Buffer.concat([Buffer.from(FORM_START), LARGE.subarray(0, 9 * MIB)]));
    await expect.poll(app.strays).toHaveLength(1);
    await app.kill();
    request.destroy();
    await app.restart();
    await app.collectEverything();
    await app.expectNoLeftovers();
  });

  test('a store that is down gives 503 while metadata is still served, and nothing is half-written', async () => {
    const file = (await create(app, noise(12))).body;
    const before = await rowCounts(app);
    const bringBack = await takeDown();
    const unavailable = { status: 503, body: { code: 'unavailable' } };
    expect(await download(app, file)).toMatchObject(unavailable);
    expect(await create(app, noise(13))).toMatchObject(unavailable);
    expect(await app.admin.put(`/api/file/content/${file.id}`, noise(10 * MIB))).toMatchObject(unavailable);
    expect((await app.admin.get(`/api/file/${file.id}`)).body.sha256).toBe(file.sha256);

    await bringBack();
    expect(await rowCounts(app)).toEqual(before);
    expect((await download(app, file)).bytes).toEqual(noise(12));
    await app.collectEverything();
    await app.expectNoLeftovers();
  });

  test.skipIf(store === 'filesystem' && withoutSmallDisk)(
    'a full disk gives 507, keeps the old content and wastes no room',
    async () => {
      const disk = store === 'filesystem' ? await smallDisk(MIB) : undefined;
      onTestFinished(() => disk?.remove());
      const small = await startForTest(store, { STORE_ROOT: disk?.folder });
      await small.bucket?.limitTo(MIB);
      if (store === 'database') await small.sql(failChunksWhenFull(MIB));

      const file = (await create(small, noise(14))).body;
      const full = { status: 507, body: { code: 'storage_full' } };
      expect(await small.admin.put(`/api/file/content/${file.id}`, LARGE)).toMatchObject(full);
      expect(await create(small, noise(2 * MIB))).toMatchObject(full);
      expect((await download(small, file)).bytes).toEqual(noise(14));
      expect(await rowCounts(small)).toEqual([{ documents: 1, versions: 1, blobs: 1 }]);
      await small.expectNoLeftovers();
      expect((await create(small, noise(MIB / 2))).status).toBe(200);
    },
  );
});

describe.skipIf(withoutCeph)('after a change of STORE', () => {
  test('old content is served from where it is, and new content goes to the new store', async () => {
    const app = await startForTest('s3');
    const files = [];
    for (const STORE of ['s3', 'database', 'filesystem']) {
      if (STORE !== 's3') await app.restart({ STORE });
      files.push((await create(app, noise(300_000, STORE))).body);
      for (const file of files) expect(sha256((await download(app, file)).bytes)).toBe(file.sha256);
    }
    expect((await app.sql('SELECT store FROM blobs ORDER BY id')).map(({ store }) => store)).toEqual([
      's3',
      'database',
      'filesystem',
    ]);

    await app.restart({ S3_BUCKET: undefined });
    expect(await download(app, files[0])).toMatchObject({ status: 503, body: { code: 'unavailable' } });
    await expect.poll(app.output).toContain('Set S3_BUCKET');
  });
});
