import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { build } from 'esbuild';
import { afterAll, expect, test } from 'vitest';
import { fileForm, launch, startApp } from '../../support';

const app = await startApp();
const folder = mkdtempSync(path.join(tmpdir(), 'example-'));
afterAll(async () => {
  rmSync(folder, { recursive: true, force: true });
  await app.close();
});

test('the worked example prints what its page says, also when run again after a new version', async () => {
  const page = readFileSync('docs/api/example.md', 'utf8');
  for (const [, name, code] of page.matchAll(/```js\n\/\/ (\S+)\n(.*?)```/gs))
    writeFileSync(path.join(folder, name), code);
  const alias = { 'strongroom/client': './lib/client/index.ts' };
  const outfile = path.join(folder, 'bundle.mjs');
  await build({
    entryPoints: [path.join(folder, 'main.js')],
    bundle: true,
    format: 'esm',
    platform: 'node',
    external: ['tus-js-client'],
    alias,
    outfile,
  });
  const printed = { code: 0, stderr: '', stdout: /```text\n(.*?)```/s.exec(page)[1] };
  const env = { STRONGROOM_URL: app.url, STRONGROOM_TOKEN: (await app.newUser('editor')).token };
  const run = () => launch([process.execPath, outfile], { env }).finished;
  const documents = async () => (await app.admin.get('/api/file/findAllVersionsLatest')).body;

  expect(await run()).toEqual(printed);
  const [invoice] = await documents();
  await app.admin.post(`/api/file/${invoice.id}/checkin`, fileForm('a', 'altered'));
  await app.admin.post('/api/file', { folderId: invoice.folderId, properties: { messageId: '<another>' } });
  expect(await run()).toEqual(printed);
  expect(await documents()).toHaveLength(3);
});
