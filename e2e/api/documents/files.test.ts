import { createHash } from 'node:crypto';
import { afterAll, describe, expect, test } from 'vitest';
import { fileForm, startApp } from '../../support';

const app = await startApp({ env: { TZ: 'Pacific/Auckland' } });
afterAll(app.close);
const { admin } = app;

const create = async (fields = {}) => (await admin.post('/api/file', { json: fields })).body;
const sha256 = (text) => createHash('sha256').update(text).digest('hex');

describe('creating', () => {
  test('an empty object makes a File with every field at its start', async () => {
    const { status, headers, body } = await admin.post('/api/file', { json: {} });
    expect([status, headers.get('etag')]).toEqual([200, '"0"']);
    expect(body).toMatchObject({
      name: null,
      summary: null,
      label: null,
      contentId: null,
      mimeType: null,
      contentLength: null,
      sha256: null,
      lockOwner: null,
      lockExpiresAt: null,
      ancestorId: null,
      successorId: null,
      ancestralRootId: null,
      documentId: body.id,
      version: '1.0',
      versionp: '1.0',
      revision: 0,
      versiono: 0,
      createdBy: admin.email,
      folderId: null,
      tags: [],
      properties: {},
      textStatus: 'none',
      modified: body.created,
    });
    expect(Math.abs(Date.parse(body.created) - Date.now())).toBeLessThan(60_000);
    expect((await admin.get(`/api/file/${body.id}`)).body).toEqual(body);
  });

  test.each([
    ['2024-03-01T10:30:00+02:00', '2024-03-01T08:30:00.000Z'],
    ['2024-03-01T10:30:00.250', '2024-03-01T10:30:00.250Z'],
    ['2024-03-01', '2024-03-01T00:00:00.000Z'],
    [1709289000000, '2024-03-01T10:30:00.000Z'],
    ['0001-01-01', '0001-01-01T00:00:00.000Z'],
  ])('created given as %s is %s', async (created, expected) => {
    expect((await create({ created })).created).toBe(expected);
  });

  test('text is stored as sent, whatever its spaces and Unicode form', async () => {
    const fields = {
      name: '  Cafe\u0301 <b>"50%".txt ',
      summary: "'; DROP TABLE versions; --\r\n",
      label: '',
    };
    expect(await create(fields)).toMatchObject(fields);
  });

  test('a form creates with content in one step, with fields before or after the file', async () => {
    const form = fileForm('Umowa łączna.txt', 'hello', { summary: 'before', tags: '["a","b"]' });
    form.append('properties', '{"year":2024,"signed":true}');
    form.append('tags', 'c');
    expect((await admin.post('/api/file', form)).body).toMatchObject({
      name: 'Umowa łączna.txt',
      summary: 'before',
      tags: ['a', 'b', 'c'],
      properties: { year: 2024, signed: true },
      mimeType: 'text/plain',
      contentLength: 5,
      sha256: sha256('hello'),
      revision: 0,
      contentId: expect.any(String),
    });
  });

  test('an id is not used again after its document is purged', async () => {
    const { id } = await create();
    await admin.delete(`/api/file/${id}`);
    expect((await admin.delete(`/api/trash/${id}`)).status).toBe(204);
    expect((await create()).id).toBeGreaterThan(id);
  });

  test('dates read the same after a restart in another time zone', async () => {
    const file = await create({ created: '2024-03-31 02:30:00' });
    await app.restart({ TZ: 'America/Los_Angeles' });
    expect((await admin.get(`/api/file/${file.id}`)).body).toEqual(file);
  });
});

describe('updating', () => {
  test('an absent field stays, null clears, and PATCH is alike', async () => {
    const { id } = await create({ name: 'a', summary: 'b', label: 'c', tags: ['t'], properties: { p: 1 } });
    expect((await admin.put(`/api/file/${id}`, { summary: null })).body).toMatchObject({
      name: 'a',
      summary: null,
      label: 'c',
      tags: ['t'],
      revision: 1,
    });
    const cleared = await admin.patch(`/api/file/${id}`, { label: null, tags: null, properties: null });
    expect(cleared.body).toMatchObject({ name: 'a', label: null, tags: [], revision: 2 });
    expect(cleared.body.properties).toEqual({});
  });

  test('a client may send back what it read, and read-only fields are ignored', async () => {
    const file = await create({ name: 'a', tags: ['t'], properties: { b: 1, a: 'x' } });
    expect((await admin.put(`/api/file/${file.id}`, file)).body).toEqual(file);
    const forged = {
      ...file,
      name: 'b',
      id: 999_999,
      version: '9',
      created: '2001-01-01',
      lockOwner: 'x@example.com',
      sha256: 'f',
    };
    const { body } = await admin.put(`/api/file/${file.id}`, forged);
    expect(body).toEqual({ ...file, name: 'b', revision: 1, versiono: 1, modified: body.modified });
  });

  test.each([{ revision: 0 }, { versiono: '0' }, { revision: 1, versiono: 0 }])(
    '%o is stale after a change',
    async (stale) => {
      const { id } = await create();
      expect((await admin.put(`/api/file/${id}`, { name: 'first', versiono: '0' })).status).toBe(200);
      const { status, body } = await admin.put(`/api/file/${id}`, { name: 'second', ...stale });
      expect([status, body.code, body.revision]).toEqual([409, 'stale_revision', 1]);
      expect((await admin.get(`/api/file/${id}`)).body.name).toBe('first');
    },
  );

  test.each(['"N"', 'W/"N"', '"N-gzip"', 'W/"N-gzip"', '"77", "N"'])(
    'If-Match %s passes when current and gets 412 when stale',
    async (form) => {
      const { id } = await create();
      const put = (name) =>
        admin.put(`/api/file/${id}`, { json: { name }, headers: { 'if-match': form.replace('N', '0') } });
      expect((await put('a')).status).toBe(200);
      expect((await put('b')).body).toMatchObject({ status: 412, code: 'precondition_failed' });
    },
  );

  test('every write honours If-Match, with the revision or with the SHA-256', async () => {
    const { id } = (await admin.post('/api/file', fileForm('a.txt', 'A'))).body;
    await admin.put(`/api/file/${id}/lock`);
    const writes = [
      ['put', `${id}`],
      ['delete', `${id}`],
      ['put', `content/${id}`, 'B'],
      ['delete', `content/${id}`],
      ['put', `${id}/lock`],
      ['delete', `${id}/unlock`],
      ['put', `${id}/version`],
      ['post', `${id}/restore`],
      ['post', `${id}/checkin`, fileForm('a.txt', 'B')],
      ['post', `${id}/recover`, '{"eventId":1}'],
    ];
    for (const [method, path, body] of writes) {
      expect(
        (await admin[method](`/api/file/${path}`, { body, headers: { 'if-match': '"5"' } })).status,
        `${method} ${path}`,
      ).toBe(412);
    }
    const bySha = await admin.put(`/api/file/content/${id}`, {
      body: 'B',
      headers: { 'if-match': `"${sha256('A')}"` },
    });
    expect(bySha.status).toBe(204);
  });
});

describe('refusing', () => {
  test('a stale revision in an upload form, and a stale If-Match in the trash, stop the write', async () => {
    const { id } = await create({ created: '' });
    const upload = (versiono) => admin.put(`/api/file/content/${id}`, fileForm('a.txt', 'A', { versiono }));
    expect([(await upload(0)).status, (await upload(0)).body.code]).toEqual([204, 'stale_revision']);
    await admin.delete(`/api/file/${id}`);
    const headers = { 'if-match': '"0"' };
    expect((await admin.delete(`/api/trash/${id}`, { headers })).status).toBe(412);
    expect((await admin.post(`/api/trash/${id}/restore`, { headers })).status).toBe(412);
    expect((await admin.post(`/api/trash/${id}/restore`, { headers: { 'if-match': '"1"' } })).status).toBe(
      200,
    );
  });

  test("fastCode's headers on a bodiless request are fine", async () => {
    const { id } = await create();
    const headers = { 'content-type': 'application/json', accept: 'application/hal+json' };
    for (const [method, path] of [
      ['get', ''],
      ['put', '/lock'],
      ['delete', '/unlock'],
    ]) {
      expect((await admin[method](`/api/file/${id}${path}`, { headers })).status).toBe(200);
    }
  });

  test('an error is a problem document with a code and a message', async () => {
    const { headers, body } = await admin.get('/api/file/999999');
    expect(headers.get('content-type')).toBe('application/problem+json');
    expect(body).toMatchObject({ status: 404, title: 'Not Found', code: 'not_found', message: body.detail });
    expect(body.detail).toContain('999999');
  });

  test.each([
    ['{"name":"a\\u0000b"}', 'name'],
    ['{"summary":"\\ud800"}', 'summary'],
    ['{"tags":["\\u0000"]}', 'tags'],
    ['{"properties":{"a\\u0000":1}}', 'properties'],
    ['{"properties":{"a":{"b":1}}}', 'properties.a'],
    ['{"name":7}', 'name'],
    ['{"created":"2024-02-30"}', 'created'],
    [JSON.stringify({ name: 'x'.repeat(513) }), 'name'],
    [JSON.stringify({ label: 'x'.repeat(513) }), 'label'],
    [JSON.stringify({ summary: 'x'.repeat(20_001) }), 'summary'],
    ['{"name":', 'JSON'],
    ['[]', 'body'],
    [Buffer.from('{"name":"caf\xe9"}', 'latin1'), 'UTF-8'],
  ])('bad body %# gets a 400 that names %2$s', async (body, named) => {
    const answer = await admin.post('/api/file', { body, headers: { 'content-type': 'application/json' } });
    expect(answer.body).toMatchObject({
      status: 400,
      code: 'invalid_request',
      message: expect.stringContaining(named),
    });
  });

  test('limits count characters, so 512 emoji are a valid name', async () => {
    const name = Array.from({ length: 512 }, (_, index) =>
      String.fromCodePoint(0x1f300 + ((index * 37) % 700)),
    ).join('');
    expect((await create({ name })).name).toBe(name);
  });

  test('a JSON body over 1 MiB gets 413', async () => {
    expect((await admin.post('/api/file', { ignored: 'x'.repeat(1024 * 1024) })).body).toMatchObject({
      status: 413,
      code: 'too_large',
    });
  });

  test.each([
    ['abc', 400],
    ['1.5', 400],
    ['%00', 400],
    ['0', 404],
    ['-1', 404],
    ['99999999999', 404],
    ['1/nothing', 404],
  ])('the id %s gets %i', async (id, status) =>
    expect((await admin.get(`/api/file/${id}`)).status).toBe(status),
  );

  test('a method that a route lacks gets 405 and the ones that it has', async () => {
    const { status, headers } = await admin.post('/api/file/1/lock');
    expect([status, headers.get('allow')]).toEqual([405, 'PUT, DELETE']);
  });
});
