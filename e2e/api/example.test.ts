import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { fileForm, launch, startApp } from '../support';

const app = await startApp();
// Inside the package, where `strongroom/client` resolves as it does once installed.
const folder = path.resolve('.cache', `example-${process.pid}`);
afterAll(async () => {
  rmSync(folder, { recursive: true, force: true });
  await app.close();
});

test('the worked example prints what its page says, also when run again after a new version', async () => {
  const page = readFileSync('docs/example.md', 'utf8');
  mkdirSync(folder, { recursive: true });
  for (const [, name, code] of page.matchAll(/```js\n\/\/ (\S+)\n(.*?)```/gs))
    writeFileSync(path.join(folder, name), code);
  const printed = { code: 0, stderr: '', stdout: /```text\n(.*?)```/s.exec(page)[1] };
  const env = { STRONGROOM_URL: app.url, STRONGROOM_TOKEN: (await app.newUser('editor')).token };
  const run = () => launch([process.execPath, 'main.js'], { cwd: folder, env }).finished;
  const documents = async () => (await app.admin.get('/api/file/findAllVersionsLatest')).body;

  expect(await run()).toEqual(printed);
  const [invoice] = await documents();
  await app.admin.post(`/api/file/${invoice.id}/checkin`, fileForm('a', 'altered'));
  await app.admin.post('/api/file', { folderId: invoice.folderId, properties: { messageId: '<another>' } });
  expect(await run()).toEqual(printed);
  expect(await documents()).toHaveLength(3);
});
