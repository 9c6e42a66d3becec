import { expect, test } from 'vitest';
import { fileForm, sharedApp } from '../../support';
import { TUS, tusRequests, tusUpload } from '../support/tus';

const app = await sharedApp();
const { admin } = app;

test("text in a declared charset is read as such, as Java's HttpClient sends it", async () => {
  const create = (text, type) =>
    admin.post('/api/file', { body: Buffer.from(text, 'latin1'), headers: { 'content-type': type } });
  const form = [
    '--x\r\nContent-Disposition: form-data; name="name"\r\nContent-Type: text/plain; charset=ISO-8859-1\r\n\r\ncafé',
    '--x\r\nContent-Disposition: form-data; name="file"\r\n\r\nA',
    '--x--',
  ].join('\r\n');
  expect((await create(form, 'multipart/form-data; boundary=x')).body.name).toBe('café');
  expect((await create('{"name":"café"}', 'application/json; charset=ISO-8859-1')).body.name).toBe('café');
  for (const type of ['application/json', 'application/json; charset=unheard-of'])
    expect((await create('{"name":"café"}', type)).status).toBe(400);
});

test("a field with its own name as filename is a field, as Python's requests sends it", async () => {
  const form = fileForm('a.txt', 'A');
  form.append('label', new Blob(['Signed']), 'label');
  expect((await admin.post('/api/file', form)).body).toMatchObject({ label: 'Signed', contentLength: 1 });
  form.append('second', new Blob(['B']), 'b.txt');
  expect((await admin.post('/api/file', form)).body.message).toContain('"second"');
});

test('a tus client that cannot send PATCH names the method in a POST', async () => {
  const id = await tusUpload(app.url, admin.token, Buffer.from('resumed'), {
    overridePatchMethod: true,
    chunkSize: 3,
  });
  expect(String((await admin.get(`/api/file/content/${id}`)).bytes)).toBe('resumed');

  const tus = tusRequests(admin);
  const path = await tus.begin(5);
  const post = (headers) => admin.post(path, { headers: { ...TUS, ...headers } });
  expect((await post({})).status).toBe(400);
  expect((await post({ 'x-http-method-override': 'DELETE' })).status).toBe(204);
  expect((await tus.head(path)).status).toBe(404);
});
