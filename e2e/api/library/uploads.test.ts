import { rmSync } from 'node:fs';
import { Readable } from 'node:stream';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { fileForm } from '@/e2e/support';
import { objectPath } from '@/storage/filesystem/filesystem-store';
import { inPieces, MIB, noise, sha256 } from '@/storage/testing/bytes';
import { startAppOn } from '../support/stores';
import { encodeMetadata, TUS, tusRequests, tusUpload } from '../support/tus';

let app, ann, bob, tus;
beforeAll(async () => {
  app = await startAppOn('filesystem', { MAX_UPLOAD_BYTES: String(8 * MIB), DATABASE_POOL_SIZE: '2' });
  [ann, bob] = [await app.newUser(), await app.newUser()];
  tus = tusRequests(ann);
});
afterAll(() => app?.close());

const BYTES = noise(1000);
const fileOf = async (id) => (await ann.get(`/api/file/${id}`)).body;
const newDocument = async () => (await ann.post('/api/file', fileForm('plan.txt', 'first'))).body;
const problem = (status, code, extras = {}) => ({ status, body: { code, ...extras } });

describe('the protocol', () => {
  test('OPTIONS names the version, the extensions and the limit', async () => {
    expect(Object.fromEntries((await app.anonymous.options('/api/uploads')).headers)).toMatchObject({
      'tus-version': '1.0.0',
      'tus-extension': 'creation,creation-with-upload,creation-defer-length,termination,expiration',
      'tus-max-size': String(8 * MIB),
    });
  });

  test('HEAD tells the state, and each request puts off the expiry', async () => {
    const path = await tus.begin(1000, { filename: 'ü.txt', mine: 'kept' });
    await app.sql("UPDATE uploads SET expires_at = now() + interval '1 hour'");
    const patched = await tus.patch(path, 0, BYTES.subarray(0, 400));
    expect((Date.parse(patched.headers.get('upload-expires')) - Date.now()) / 3_600_000).toBeCloseTo(24, 0);
    const { headers } = await tus.head(path);
    expect(Object.fromEntries(headers)).toMatchObject({
      'upload-offset': '400',
      'upload-length': '1000',
      'cache-control': 'no-store',
    });
    expect(headers.get('upload-metadata').split(',').sort()).toEqual(
      encodeMetadata({ filename: 'ü.txt', mine: 'kept' }).split(','),
    );
  });

  test('bytes may come with the creation, or before the length is known', async () => {
    const sent = [
      await tusUpload(app.url, ann.token, BYTES, { uploadDataDuringCreation: true }),
      await tusUpload(app.url, ann.token, Readable.from(inPieces(BYTES, 300)), {
        uploadLengthDeferred: true,
        chunkSize: 400,
      }),
    ];
    for (const id of sent) expect((await fileOf(id)).sha256).toBe(sha256(BYTES));
  });

  test('a bad request gets a problem that names the cause, and changes nothing', async () => {
    const path = await tus.begin(1000);
    const patch = (headers) => ann.patch(path, { body: BYTES, headers });
    const type = { 'content-type': 'application/offset+octet-stream' };
    const create = (headers) => ann.post('/api/uploads', { headers: { ...TUS, ...headers } });
    for (const [answer, status, cause] of [
      [await tus.create(8 * MIB + 1), 413, String(8 * MIB)],
      [await tus.create(1, { filename: 'x'.repeat(513) }), 400, 'filename'],
      [await tus.create(1, { anything: 'a\0b' }), 400, 'anything'],
      [await tus.create(1, { fileId: 'first' }), 400, 'fileId'],
      [await tus.create(1, { fileId: 999_999 }), 404, '999999'],
      [await tus.create(1, { folderId: 999_999 }), 404, '999999'],
      [await create({}), 400, 'Upload-Length'],
      [await create({ 'upload-length': '-1' }), 400, 'upload-length'],
      [
        await create({ 'upload-length': '1', 'upload-metadata': 'filename not base64' }),
        400,
        'upload-metadata',
      ],
      [await create({ 'upload-length': '1', 'upload-concat': 'partial' }), 400, 'Concatenation'],
      [await tus.patch(path, 5, BYTES.subarray(5)), 409, 'Upload-Offset'],
      [await tus.patch(path, 0, noise(1001)), 413, 'Upload-Length'],
      [await tus.patch(path, 0, inPieces(noise(1001))), 413, 'Upload-Length'],
      [await patch({ ...TUS, ...type }), 400, 'Upload-Offset'],
      [
        await patch({ ...TUS, 'upload-offset': '0', 'content-type': 'text/plain' }),
        415,
        'offset+octet-stream',
      ],
      [await patch({ ...type, 'upload-offset': '0', 'tus-resumable': '0.2.2' }), 412, 'Tus-Resumable'],
    ]) {
      expect([answer.status, answer.body.detail]).toEqual([status, expect.stringContaining(cause)]);
      expect(answer.headers.get('tus-resumable')).toBe('1.0.0');
    }
    expect(await tus.offset(path)).toBe(0);
    expect((await tus.head('/api/uploads/not-an-id')).status).toBe(404);
  });

  test("an upload is its user's alone, and a viewer cannot start one", async () => {
    const path = await tus.begin(1000);
    for (const other of [bob, app.admin]) {
      const theirs = tusRequests(other);
      const answers = [
        await theirs.head(path),
        await theirs.patch(path, 0, BYTES),
        await theirs.terminate(path),
        await other.post(`${path}/complete`, {}),
      ];
      expect(answers.map(({ status }) => status)).toEqual([404, 404, 404, 404]);
      expect((await other.get('/api/uploads')).body.items).toEqual([]);
    }
    expect((await tusRequests(await app.newUser('viewer')).create(1)).status).toBe(403);
    expect(await tus.offset(path)).toBe(0);
  });

  test('a client that comes back takes over from its stalled request, whose bytes are kept', async () => {
    const paths = await Promise.all(Array.from({ length: 5 }, () => tus.begin(1000)));
    for (const path of paths) await tus.openPatch(app.url + path, 0).send(BYTES.subarray(0, 600));
    await expect.poll(() => app.sql('SELECT 1 FROM uploads WHERE holder IS NOT NULL')).toHaveLength(5);
    expect(await Promise.all(paths.map(tus.offset))).toEqual([600, 600, 600, 600, 600]);
    const last = await tus.patch(paths[0], 600, BYTES.subarray(600));
    expect((await fileOf(last.headers.get('file-id'))).sha256).toBe(sha256(BYTES));
  });
});

describe('completing', () => {
  test('the metadata chooses the folder, the type and the kind of check-in', async () => {
    const folder = (await ann.post('/api/folders', { name: 'Scans' })).body;
    const upload = (metadata) => tusUpload(app.url, ann.token, BYTES, { metadata }).then(fileOf);
    const first = await upload({ filename: 'a.dat', filetype: 'application/x-scan', folderId: folder.id });
    expect(first).toMatchObject({
      name: 'a.dat',
      mimeType: 'application/x-scan',
      folderId: folder.id,
      createdBy: ann.email,
    });
    await ann.put(`/api/file/${first.id}/lock`);
    const second = await upload({ fileId: first.id, label: 'Signed', major: 'true', keepLock: 'true' });
    expect(second).toMatchObject({ version: '2.0', label: 'Signed', lockOwner: ann.email });
    expect(await upload({ fileId: second.id, number: 'final', label: '' })).toMatchObject({
      version: 'final',
      lockOwner: null,
    });
  });

  test('an upload becomes one File, however often and at once it is completed', async () => {
    const path = await tus.begin(1000, { filename: 'once.bin' });
    const id = (await tus.patch(path, 0, BYTES)).headers.get('file-id');
    const again = await Promise.all(
      [tus.head(path), tus.patch(path, 1000, '')].concat(ann.post(`${path}/complete`, {})),
    );
    expect(again.map((answer) => answer.headers.get('file-id') ?? String(answer.body.id))).toEqual([
      id,
      id,
      id,
    ]);
    expect((await ann.get('/api/file?search=name[equals]=once.bin')).body).toHaveLength(1);
  });

  test('an upload that has lost a part from the store makes no File, and says to start again', async () => {
    const path = await tus.begin(1000, { filename: 'torn.bin' });
    await tus.patch(path, 0, BYTES.subarray(0, 400));
    const [{ key }] = await app.sql('SELECT key FROM upload_parts WHERE upload_id = $1', [
      path.split('/').pop(),
    ]);
    rmSync(objectPath(app.root, key));
    expect(await tus.patch(path, 400, BYTES.subarray(400))).toMatchObject(
      problem(404, 'not_found', { detail: expect.stringContaining('Start it again') }),
    );
    expect((await ann.get('/api/file?search=name[equals]=torn.bin')).body).toEqual([]);
  });

  test('an upload that lacks bytes cannot be completed', async () => {
    expect(await ann.post(`${await tus.begin(1000)}/complete`, {})).toMatchObject(problem(409, 'not_ready'));
  });

  test('a check-in that is bound to fail is refused before any byte is sent', async () => {
    const { id } = await newDocument();
    await bob.put(`/api/file/${id}/lock`);
    expect(await tus.create(1000, { fileId: id })).toMatchObject(
      problem(409, 'locked', { lockOwner: bob.email }),
    );
  });

  test('a plain tus client is told of a lock taken meanwhile, and later finishes with one byte', async () => {
    const { id } = await newDocument();
    const path = await tus.begin(1000, { fileId: id });
    await bob.put(`/api/file/${id}/lock`);
    const resume = (options) =>
      tusUpload(app.url, ann.token, BYTES, { uploadUrl: app.url + path, ...options });
    await expect(resume()).rejects.toThrow(bob.email);

    await bob.delete(`/api/file/${id}/unlock`);
    const sent = [];
    const next = await resume({ onChunkComplete: (size) => sent.push(size) });
    expect(sent).toEqual([1]);
    expect(await fileOf(next)).toMatchObject({ ancestorId: id, sha256: sha256(BYTES) });
  });

  test('after the head has moved, the bytes can go on the new head or into a new document', async () => {
    const { id } = await newDocument();
    const paths = [
      await tus.begin(1000, { fileId: id, label: 'Mine' }),
      await tus.begin(1000, { fileId: id, filename: 'copy.bin' }),
    ];
    const head = (await bob.post(`/api/file/${id}/checkin`, fileForm('plan.txt', 'second'))).body;
    for (const path of paths)
      expect(await tus.patch(path, 0, BYTES)).toMatchObject(
        problem(409, 'not_head', { headId: head.id, uploadId: path.split('/').pop() }),
      );
    expect((await ann.get('/api/uploads')).body.items[0]).toMatchObject({
      size: 1000,
      received: 1000,
      metadata: { filename: 'copy.bin' },
    });

    const complete = async (path, target) => (await ann.post(`${path}/complete`, target)).body;
    expect(await complete(paths[0], { fileId: head.id })).toMatchObject({
      version: '1.2',
      label: 'Mine',
      sha256: sha256(BYTES),
    });
    expect(await complete(paths[1], { folderId: null })).toMatchObject({
      version: '1.0',
      name: 'copy.bin',
      sha256: sha256(BYTES),
    });
  });
});
