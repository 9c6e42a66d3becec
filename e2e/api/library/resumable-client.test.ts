import http from 'node:http';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { fileForm } from '@/e2e/support';
import { completeUpload, discardUpload, uploadResumably } from '@/lib/client/resumable';
import { MIB, noise, sha256 } from '@/storage/testing/bytes';
import { listenOnLoopback } from '@/storage/testing/ports';
import { startRelay } from '@/storage/testing/relay';
import { startAppOn } from '../support/stores';
import { tusRequests } from '../support/tus';

let app, ann, bob, tus;
beforeAll(async () => {
  app = await startAppOn('filesystem');
  [ann, bob] = [await app.newUser(), await app.newUser()];
  tus = tusRequests(ann);
});
afterAll(() => app?.close());

const BYTES = noise(1000);
const fileOf = async (id) => (await ann.get(`/api/file/${id}`)).body;
const newDocument = async () => (await ann.post('/api/file', fileForm('plan.txt', 'first'))).body;

describe("the client's resumable upload", () => {
  const named = (bytes) => new File([bytes], 'big.bin');
  const connection = (url = app.url) => ({ baseUrl: `${url}/api`, token: ann.token });

  test('it reports progress, and resumes the same upload after the server was away', async () => {
    const bytes = noise(7 * MIB);
    const relay = await startRelay(new URL(app.url).port);
    onTestFinished(relay.close);
    relay.dropAfter(3 * MIB);
    const seen = { retries: 0, sent: 0 };
    const id = await uploadResumably(named(bytes), {
      ...connection(relay.url),
      target: {},
      onProgress: (sent) => (seen.sent = sent),
      onRetry: () => (++seen.retries === 1 ? relay.cut() : relay.mend()),
    });
    expect(await fileOf(id)).toMatchObject({ name: 'big.bin', sha256: sha256(bytes) });
    expect(seen).toEqual({ retries: 2, sent: bytes.length });
    expect(await app.sql('SELECT 1 FROM uploads WHERE size = $1', [bytes.length])).toHaveLength(1);
  });

  test('502s from a proxy do not make it start again from nothing', async () => {
    const failOnce = new Set(['PATCH', 'HEAD']);
    const proxy = http.createServer((request, response) => {
      const { method, headers } = request;
      if (failOnce.delete(method))
        return request.resume().on('end', () => response.writeHead(502).end('<h1>Bad Gateway</h1>'));
      request.pipe(
        http.request(app.url + request.url, { method, headers }, (answer) =>
          answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
        ),
      );
    });
    onTestFinished(() => proxy.close().closeAllConnections());
    await uploadResumably(named(noise(502)), {
      ...connection(`http://127.0.0.1:${await listenOnLoopback(proxy)}`),
      target: {},
    });
    expect(failOnce.size).toBe(0);
    expect(await app.sql('SELECT received FROM uploads WHERE size = 502')).toEqual([{ received: 502 }]);
  });

  test('aborting discards the upload', async () => {
    const stop = new AbortController();
    const size = 6 * MIB;
    const relay = await startRelay(new URL(app.url).port);
    onTestFinished(relay.close);
    relay.dropAfter(MIB);
    const options = {
      ...connection(relay.url),
      target: {},
      signal: stop.signal,
      onRetry: () => stop.abort(),
    };
    await expect(uploadResumably(named(noise(size)), options)).rejects.toMatchObject({ name: 'AbortError' });
    await expect.poll(() => app.sql('SELECT 1 FROM uploads WHERE size = $1', [size])).toEqual([]);
  });

  test('a refusal at the end names the upload, which can then be completed or discarded', async () => {
    const { id } = await newDocument();
    const path = await tus.begin(1000, { fileId: id });
    const uploadId = path.split('/').pop();
    await bob.put(`/api/file/${id}/lock`);
    await tus.patch(path, 0, BYTES);
    await expect(completeUpload(uploadId, undefined, connection())).rejects.toMatchObject({
      code: 'locked',
      uploadId,
    });
    expect(await fileOf(await completeUpload(uploadId, {}, connection()))).toMatchObject({
      ancestorId: null,
      sha256: sha256(BYTES),
    });
    await discardUpload(uploadId, connection());
    expect((await tus.head(path)).status).toBe(404);
    await expect(
      uploadResumably(named(BYTES), { ...connection(), target: { fileId: id } }),
    ).rejects.toMatchObject({ code: 'locked', uploadId: undefined });
  });
});
