import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import http from 'node:http';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { Readable } from 'node:stream';
import { build } from 'esbuild';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { createClient, fileContent } from '@/lib/client';
import { launch, startApp } from '../../support';

const app = await startApp();
const folder = mkdtempSync(path.join(tmpdir(), 'client-'));
afterAll(async () => {
  rmSync(folder, { recursive: true });
  await app.close();
});
const client = createClient({ baseUrl: app.url, token: app.admin.token });
const colleague = createClient({ baseUrl: `${app.url}/api/`, token: (await app.newUser('editor')).token });
const textOf = async (id) => (await client.getContent(id)).text();

/** A client behind a proxy that passes every request on, and loses every other answer. */
async function unluckyClient() {
  let count = 0;
  const proxy = http.createServer((incoming, outgoing) => {
    const { method, headers } = incoming;
    const pass = (answer) =>
      count++ % 2
        ? answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers))
        : outgoing.destroy(void answer.resume());
    incoming.pipe(http.request(app.url + incoming.url, { method, headers }, pass));
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => proxy.close().closeAllConnections());
  return createClient({
    baseUrl: `http://127.0.0.1:${proxy.address().port}`,
    token: app.admin.token,
    retry: { firstDelayMs: 1 },
  });
}

test('names and fields arrive exactly as given', async () => {
  const fields = { summary: 'one\ntwo\r\n', tags: ['a, b', '["c"]'], properties: { n: 1, ok: false } };
  const name = `Ünï "quoted" \\ 100%22 'x' 📄.txt`;
  const file = await client.uploadFile(new File(['hi'], name), { ...fields, created: new Date(0) });
  expect(file).toMatchObject({ ...fields, name, created: '1970-01-01T00:00:00.000Z', contentLength: 2 });
  expect(await client.uploadFile('')).toMatchObject({ name: null, contentLength: 0 });
});

test('a file on disk goes up and comes down with progress', async () => {
  const bytes = randomBytes(3_000_000);
  writeFileSync(path.join(folder, 'data.bin'), bytes);
  const [up, down] = [[], []];
  const content = await fileContent(path.join(folder, 'data.bin'));
  const file = await client.uploadFile(content, {}, { onProgress: (...step) => up.push(step) });
  const back = await client.getBytes(file.id, { onProgress: (...step) => down.push(step) });

  expect(file).toMatchObject({ name: 'data.bin', sha256: createHash('sha256').update(bytes).digest('hex') });
  expect(bytes.equals(back)).toBe(true);
  for (const steps of [up, down])
    expect([steps.length > 1, steps.at(-1)]).toEqual([true, [bytes.length, bytes.length]]);
  expect(Buffer.from(await client.getBytes(file.id, { range: { start: 2, end: 5 } }))).toEqual(
    bytes.subarray(2, 6),
  );
});

test('a file that changes size while it is sent is not stored', async () => {
  for (const size of [2, 9]) {
    const content = { size, name: 'moving', open: () => Readable.from([Buffer.from('hello')]) };
    await expect(client.uploadFile(content)).rejects.toThrow('moving changed while it was being sent');
  }
  expect((await client.listLatest({ search: 'name[equals]=moving' })).items).toEqual([]);
});

test('an aborted upload rejects with the reason and changes nothing', async () => {
  const file = await client.uploadFile('kept');
  const stop = new AbortController();
  async function* endless() {
    for (;;) yield new Uint8Array(65_536);
  }
  const options = {
    signal: stop.signal,
    onProgress: (sent) => sent > 1e6 && stop.abort(new Error('enough')),
  };
  await expect(client.setContent(file.id, endless(), options)).rejects.toThrow('enough');
  expect(await textOf(file.id)).toBe('kept');
});

test('a refusal is a typed error, also while a large body is still being sent', async () => {
  const file = await client.uploadFile('one');
  await client.lockFile(file.id);
  await expect(colleague.checkIn(file.id, new Uint8Array(30_000_000))).rejects.toMatchObject({
    name: 'ApiError',
    code: 'locked',
    status: 409,
    problem: { lockOwner: app.admin.email },
    requestId: expect.any(String),
  });
  await expect(client.updateFile(file.id, { name: 'x' }, { ifMatch: 7 })).rejects.toMatchObject({
    code: 'precondition_failed',
  });
});

test('after lost answers there is still one document, with one version for each call', async () => {
  const unlucky = await unluckyClient();
  const first = await unlucky.uploadFile('one', { name: 'unlucky' });
  const second = await unlucky.checkIn(first.id, 'two');
  await unlucky.lockFile(second.id);
  await unlucky.createVersion(second.id);
  const { items } = await unlucky.searchFiles({ search: 'name[equals]=unlucky' });
  expect(items.map((file) => file.version)).toEqual(['1.0', '1.1', '1.2']);
});

test('iteration visits every page once', async () => {
  const { id: folderId } = await client.createFolder({ name: 'Pages' });
  for (const name of 'gfedcba') await client.createFile({ name, folderId });
  let names = '';
  for await (const file of client.iterateLatest({ folderId, sort: 'name', limit: 2, offset: 1 }))
    names += file.name;
  expect(names).toBe('bcdefg');
  expect(await client.listLatest({ folderId, limit: 2, count: true })).toMatchObject({
    total: 7,
    next: expect.any(String),
  });
});

test('withLock keeps others out, and unlocks the head that the work leaves', async () => {
  const { id } = await client.uploadFile('one');
  const made = await client.withLock(id, async (head) => {
    await expect(colleague.withLock(id, () => expect.unreachable())).rejects.toMatchObject({
      code: 'locked',
    });
    await client.setContent(head.id, 'two');
    return client.createVersion(head.id);
  });
  expect(await client.getLatest(id)).toMatchObject({ id: made.id, lockOwner: null });
  expect([await textOf(id), await textOf(made.id)]).toEqual(['one', 'two']);
});

test('withLock takes back the changes of work that fails, but leaves a lock that was held before', async () => {
  const { id } = await client.uploadFile('one');
  const failing = () => client.setContent(id, 'half done').then(() => Promise.reject(new Error('no')));
  await expect(client.withLock(id, failing)).rejects.toThrow('no');
  expect([await textOf(id), (await client.getFile(id)).lockOwner]).toEqual(['one', null]);

  await client.lockFile(id);
  await client.withLock(id, () => {});
  expect((await client.getFile(id)).lockOwner).toBe(app.admin.email);
});

test('the bundled client holds no server code, and keeps none of what it has sent in memory', async () => {
  const outfile = path.join(folder, 'client.mjs');
  const options = {
    entryPoints: ['lib/client/index.ts'],
    bundle: true,
    format: 'esm',
    external: ['tus-js-client'],
  };
  const { metafile } = await build({ ...options, outfile, metafile: true });
  expect(Object.keys(metafile.inputs).filter((input) => !input.startsWith('lib/client/'))).toEqual([]);

  const script = `
    import { createClient } from ${JSON.stringify(outfile)};
    async function* megabytes() {
      for (let count = 0; count < 128; count++) yield Buffer.alloc(2 ** 20, count);
      gc();
      await new Promise((done) => setTimeout(done, 100));
      gc();
      console.log(process.memoryUsage().arrayBuffers / 2 ** 20);
    }
    await createClient({ baseUrl: '${app.url}', token: '${app.admin.token}' }).uploadFile(megabytes());`;
  const { code, stdout, stderr } = await launch([process.execPath, '--expose-gc', '--input-type=module'], {
    input: script,
  }).finished;
  expect(code, stderr).toBe(0);
  expect(parseFloat(stdout)).toBeLessThan(32);
});
