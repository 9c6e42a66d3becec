import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { MIB, noise, sha256 } from '@/storage/testing/bytes';
import { startRelay } from '@/storage/testing/relay';
import { describeEachStore, startAppOn } from '../support/stores';
import { tusRequests, tusUpload } from '../support/tus';

describeEachStore('a resumable upload', (store) => {
  let app, user, tus;
  beforeAll(async () => {
    app = await startAppOn(store);
    user = app.admin;
    tus = tusRequests(user);
  });
  afterAll(() => app?.close());

  async function expectContent(id, bytes) {
    const answer = await user.get(`/api/file/content/${id}`);
    expect([answer.status, sha256(answer.bytes)]).toEqual([200, sha256(bytes)]);
  }

  async function expectPartsFreed() {
    expect(await app.sql('SELECT key FROM upload_parts')).toEqual([]);
    await app.collectEverything();
    await app.expectNoLeftovers();
  }

  test.each([0, 1, 3 * MIB])(
    'of %i bytes becomes a document, then a new version, and its parts are freed',
    async (size) => {
      const [first, second] = [noise(size, 'first'), noise(size, 'second')];
      const id = await tusUpload(app.url, user.token, first, {
        chunkSize: MIB,
        metadata: { filename: 'Umowa łączna.bin' },
      });
      const next = await tusUpload(app.url, user.token, second, { metadata: { fileId: String(id) } });
      expect((await user.get(`/api/file/${next}`)).body).toMatchObject({
        name: 'Umowa łączna.bin',
        version: '1.1',
        ancestorId: id,
      });
      await expectContent(id, first);
      await expectContent(next, second);
      await expectPartsFreed();
    },
  );

  test('carries on after a dropped connection, without sending again what had arrived', async () => {
    const bytes = noise(24 * MIB);
    const relay = await startRelay(new URL(app.url).port);
    onTestFinished(relay.close);
    relay.dropAfter(14 * MIB);
    let retries = 0;
    const id = await tusUpload(relay.url, user.token, bytes, { onShouldRetry: () => ++retries > 0 });
    await expectContent(id, bytes);
    expect(retries).toBeGreaterThan(0);
    expect(relay.sent()).toBeLessThan(bytes.length + 7 * MIB);
    await expectPartsFreed();
  });

  test('survives kill -9 in the middle of a request, and loses only the part under way', async () => {
    const bytes = noise(19 * MIB);
    const path = await tus.begin(bytes.length);
    await tus.openPatch(app.url + path, 0).send(bytes.subarray(0, 18 * MIB));
    await expect.poll(() => app.sql('SELECT 1 FROM upload_parts')).toHaveLength(1);
    await app.kill();
    await app.restart();
    expect(await tus.offset(path)).toBe(16 * MIB);
    const last = await tus.patch(path, 16 * MIB, bytes.subarray(16 * MIB));
    await expectContent(last.headers.get('file-id'), bytes);
    await expectPartsFreed();
  });

  test('is gone with its bytes once it is terminated or has expired', async () => {
    const [terminated, expired] = [await tus.begin(200), await tus.begin(200)];
    for (const path of [terminated, expired]) await tus.patch(path, 0, noise(100));
    expect((await tus.terminate(terminated)).status).toBe(204);
    await app.runJob('expire-uploads');
    expect(await tus.offset(expired)).toBe(100);

    await app.sql('UPDATE uploads SET expires_at = now()');
    for (const path of [terminated, expired])
      expect((await tus.patch(path, 100, noise(100))).status).toBe(404);
    await app.runJob('expire-uploads');
    expect(await app.sql('SELECT id FROM uploads')).toEqual([]);
    await expectPartsFreed();
  });
});
