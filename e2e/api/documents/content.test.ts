import { createHash } from 'node:crypto';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { fileForm } from '@/e2e/support';
import { inPieces, MIB, noise, sha256 } from '@/storage/testing/bytes';
import { describeEachStore, startAppOn } from '../support/stores';

const PDF = Buffer.from('%PDF-1.4\n1 0 obj<<>>endobj\ntrailer<<>>\n%%EOF\n');
const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==',
  'base64',
);
const digestHeader = (bytes) => `sha-256=:${createHash('sha256').update(bytes).digest('base64')}:`;

describeEachStore('content', (store) => {
  let app, user;
  beforeAll(
    async () =>
      void ({ admin: user } = app = await startAppOn(store, { MAX_UPLOAD_BYTES: String(12 * MIB) })),
  );
  afterAll(() => app?.close());

  const describeFile = async (id) => (await user.get(`/api/file/${id}`)).body;
  const put = (id, body, headers = {}) => user.put(`/api/file/content/${id}`, { body, headers });
  const download = (id, headers = {}, query = '') => user.get(`/api/file/content/${id}${query}`, { headers });
  async function stored(body, headers = {}, fields = {}) {
    const { id } = (await user.post('/api/file', { json: fields })).body;
    expect((await put(id, body, headers)).status).toBe(204);
    return describeFile(id);
  }

  test.each([
    ['raw', (bytes) => bytes],
    ['raw, of unknown length', (bytes) => inPieces(bytes)],
    ['multipart', (bytes) => fileForm('large.bin', bytes)],
  ])('11 MiB sent %s come back with the same SHA-256', async (way, asBody) => {
    const bytes = noise(11 * MIB, way);
    const file = await stored(asBody(bytes));
    expect(file).toMatchObject({ sha256: sha256(bytes), contentLength: bytes.length });
    expect(sha256((await download(file.id)).bytes)).toBe(sha256(bytes));
    expect(await app.sql('SELECT store FROM blobs WHERE sha256 = $1', [file.sha256])).toEqual([{ store }]);
  });

  test('zero bytes are content', async () => {
    for (const body of [Buffer.alloc(0), fileForm('empty.txt', '')]) {
      const file = await stored(body);
      expect(file).toMatchObject({
        contentLength: 0,
        sha256: sha256(Buffer.alloc(0)),
        contentId: expect.any(String),
      });
      const { status, headers } = await download(file.id);
      expect([status, headers.get('content-length')]).toEqual([200, '0']);
      expect((await download(file.id, { range: 'bytes=0-' })).status).toBe(416);
    }
  });

  test('a File without content answers no_content, also after its content is unset', async () => {
    const { id } = await stored(noise(10));
    expect((await user.delete(`/api/file/content/${id}`)).status).toBe(204);
    expect(await describeFile(id)).toMatchObject({
      contentId: null,
      sha256: null,
      contentLength: null,
      mimeType: null,
    });
    expect(await download(id)).toMatchObject({ status: 404, body: { code: 'no_content' } });
  });

  test('equal bytes are stored once, also when they arrive together or a copy is in the trash', async () => {
    const bytes = noise(70_000);
    const copies = await Promise.all(Array.from({ length: 6 }, () => stored(bytes)));
    for (const { id } of copies) await user.delete(`/api/file/${id}`);
    expect((await download((await stored(bytes)).id)).bytes).toEqual(bytes);
    expect(await app.sql('SELECT 1 FROM blobs WHERE sha256 = $1', [sha256(bytes)])).toHaveLength(1);
    await app.expectNoLeftovers();
  });

  test('the type is the declared one, unless that says nothing', async () => {
    for (const [body, type, name, expected] of [
      [PDF, 'application/x-custom', undefined, 'application/x-custom'],
      [PDF, undefined, undefined, 'application/pdf'],
      [PNG, 'application/octet-stream', 'misnamed.txt', 'image/png'],
      [PDF, 'application/x-www-form-urlencoded', undefined, 'application/pdf'],
      [Buffer.from('a,b\n1,2\n'), undefined, 'table.csv', 'text/csv'],
      [fileForm('scan', PNG), undefined, undefined, 'image/png'],
      [Buffer.concat([Buffer.from('\r\n\0junk'), PDF]), undefined, undefined, 'application/pdf'],
    ]) {
      const file = await stored(body, type ? { 'content-type': type } : {}, { name });
      expect(file.mimeType).toBe(expected);
      expect((await download(file.id)).headers.get('content-type')).toContain(expected);
    }
  });

  test('text in any encoding, and JSON, come back byte for byte', async () => {
    for (const [bytes, type] of [
      [Buffer.from('\uFEFFGrüße\r\n', 'utf16le'), 'text/plain'],
      [Buffer.from('Grüße\n', 'latin1'), 'text/plain'],
      [Buffer.from('{ "name" :  "not metadata" }'), 'application/json'],
    ])
      expect((await download((await stored(bytes, { 'content-type': type })).id)).bytes).toEqual(bytes);
  });

  test.each(['Umowa łączna.pdf', '50%.txt', 'a%20b.txt', `${'א'.repeat(200)}.txt`, "it's (a); b=c*.txt"])(
    'a File without a name takes the filename %s, and is saved under it',
    async (name) => {
      const file = await stored(fileForm(name, 'text'));
      expect(file.name).toBe(name);
      const disposition = (await download(file.id)).headers.get('content-disposition');
      expect(disposition).toMatch(/^attachment; filename="[ -~]+"; filename\*=UTF-8''[\w%.!#$&+^`|~-]+$/);
      expect(decodeURIComponent(disposition.split("UTF-8''")[1])).toBe(name);
    },
  );

  test('a File with a name keeps it, and no name can add a header', async () => {
    const name = 'a"\r\nX-Added: 1\\.txt';
    const file = await stored(fileForm('other.txt', 'text'), {}, { name });
    expect(file.name).toBe(name);
    const { status, headers } = await download(file.id);
    expect([status, headers.get('x-added')]).toEqual([200, null]);
  });

  test('a refused upload changes nothing: a wrong digest, too many bytes, a form without its file', async () => {
    const file = await stored(noise(20), { 'content-digest': digestHeader(noise(20)) });
    const tooMany = noise(12 * MIB + 1);
    const form = new FormData();
    form.set('other', 'field');
    for (const [body, headers, status, code] of [
      [noise(21), { 'content-digest': digestHeader(noise(20)) }, 400, 'digest_mismatch'],
      [tooMany, {}, 413, 'too_large'],
      [inPieces(tooMany), {}, 413, 'too_large'],
      [fileForm('large.bin', tooMany), {}, 413, 'too_large'],
      [form, {}, 400, 'invalid_request'],
      [
        '--x\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\ncut',
        { 'content-type': 'multipart/form-data; boundary=x' },
        400,
        'invalid_request',
      ],
    ])
      expect(await put(file.id, body, headers)).toMatchObject({ status, body: { code } });
    expect(await describeFile(file.id)).toMatchObject({ sha256: file.sha256, revision: file.revision });
    await app.expectNoLeftovers();
  });

  test('a file of exactly the limit is taken, in a form too', async () => {
    expect((await stored(fileForm('limit.bin', noise(12 * MIB)))).contentLength).toBe(12 * MIB);
  });

  test('GET and HEAD describe the content alike', async () => {
    const bytes = Buffer.from('compressible '.repeat(1000));
    const { id } = await stored(bytes, { 'content-type': 'text/plain' }, { name: 'notes.txt' });
    for (const answer of [await download(id), await user.head(`/api/file/content/${id}`)]) {
      expect(answer.status).toBe(200);
      expect(Object.fromEntries(answer.headers)).toMatchObject({
        'content-length': String(bytes.length),
        etag: `"${sha256(bytes)}"`,
        'repr-digest': digestHeader(bytes),
        'accept-ranges': 'bytes',
        'x-content-type-options': 'nosniff',
        'content-disposition': `attachment; filename="notes.txt"; filename*=UTF-8''notes.txt`,
      });
    }
  });

  test('a range gives exactly its bytes', async () => {
    const bytes = noise(600_000);
    const { id } = await stored(bytes);
    for (const [range, start, end] of [
      ['0-1023', 0, 1023],
      ['262143-524288', 262_143, 524_288],
      ['599999-', 599_999, 599_999],
      ['-500', 599_500, 599_999],
      ['-700000', 0, 599_999],
      ['599000-99999999999999999999', 599_000, 599_999],
    ]) {
      const { status, headers, bytes: part } = await download(id, { range: `bytes=${range}` });
      expect([status, headers.get('content-range'), headers.get('content-length')]).toEqual([
        206,
        `bytes ${start}-${end}/600000`,
        String(end - start + 1),
      ]);
      expect(sha256(part)).toBe(sha256(bytes.subarray(start, end + 1)));
    }
  });

  test('a range outside the content is 416, and one in an unknown unit is ignored', async () => {
    const { id } = await stored(noise(100));
    for (const range of ['bytes=100-', 'bytes=-0']) {
      const { status, headers } = await download(id, { range });
      expect([status, headers.get('content-range')]).toEqual([416, 'bytes */100']);
    }
    expect(await download(id, { range: 'pages=1-2' })).toMatchObject({ status: 200, bytes: noise(100) });
  });

  test('If-None-Match compares weakly and comes first; If-Range compares strongly', async () => {
    const file = await stored(noise(101));
    const tag = `"${file.sha256}"`;
    const range = 'bytes=0-9';
    for (const [headers, status] of [
      [{ 'if-none-match': tag }, 304],
      [{ 'if-none-match': `"other", W/${tag}` }, 304],
      [{ 'if-none-match': '*' }, 304],
      [{ 'if-none-match': tag, range }, 304],
      [{ 'if-none-match': '"other"' }, 200],
      [{ 'if-range': tag, range }, 206],
      [{ 'if-range': `W/${tag}`, range }, 200],
      [{ 'if-range': '"other"', range }, 200],
      [{ 'if-range': '"other"', range: 'bytes=500-' }, 200],
    ]) {
      const answer = await download(file.id, headers);
      expect({ headers, status: answer.status, etag: answer.headers.get('etag') }).toEqual({
        headers,
        status,
        etag: tag,
      });
    }
  });

  test('inline is honoured only for types that cannot run script', async () => {
    const script = '<html><script>alert(1)</script></html>';
    for (const [body, type, disposition] of [
      [PDF, 'application/pdf', 'inline'],
      [PNG, 'image/png', 'inline'],
      [script, 'text/plain', 'inline'],
      [script, 'text/html', 'attachment'],
      [script, 'TEXT/HTML; charset=utf-8', 'attachment'],
      [script, 'image/svg+xml', 'attachment'],
      [script, 'application/xhtml+xml', 'attachment'],
      [script, 'text/xml', 'attachment'],
    ]) {
      const { headers } = await download(
        (await stored(body, { 'content-type': type })).id,
        {},
        '?inline=true',
      );
      expect([type, headers.get('content-disposition').split(';')[0]]).toEqual([type, disposition]);
    }
  });
});
