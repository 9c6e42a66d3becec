import { mkdirSync, mkdtempSync, readdirSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { afterAll, expect, test } from 'vitest';
import yauzl from 'yauzl';
import { startApp, strongroom } from '../../support';
import { unzip } from '../../support/zip';
import { idsOf, makers, ok } from '../support/helpers';
import { search } from '../support/searching';

const app = await startApp();
const home = mkdtempSync(path.join(tmpdir(), 'names-'));
afterAll(async () => {
  rmSync(home, { recursive: true });
  await app.close();
});
const { admin } = app;
const { newFolder, newFile } = makers(app);

async function command(...args: string[]) {
  const env = { HOME: home, STRONGROOM_URL: app.url, STRONGROOM_TOKEN: admin.token };
  const { code, stdout, stderr } = await strongroom(args, { cwd: home, env });
  expect(code, stderr).toBe(0);
  return stdout;
}

test('a name without its extension gets one on every way out, and keeps its document on the way back', async () => {
  const folder = await newFolder(null, 'Leases');
  const { id } = await newFile(folder, '%PDF-1.4 lease', 'scan.pdf');
  await ok(admin.patch(`/api/file/${id}`, { name: 'Lease v1.2' }));
  const link = await ok(admin.post(`/api/file/${id}/shares`, {}));

  for (const address of [`/api/file/content/${id}`, `/api/shared/${link.token}/content`])
    expect((await admin.get(address)).headers.get('content-disposition')).toContain('"Lease v1.2.pdf"');
  const zip = await admin.post('/api/archives', { fileIds: [id] });
  expect(Object.keys(await unzip(zip.bytes))).toEqual(['Lease v1.2.pdf']);
  await command('get', 'Leases');
  expect(readdirSync(path.join(home, 'Leases'))).toEqual(['Lease v1.2.pdf']);
  await app.cli(['export', path.join(home, 'export')]);
  expect(readdirSync(path.join(home, 'export/documents/Leases'))).toEqual(['Lease v1.2.pdf']);

  writeFileSync(path.join(home, 'Leases/Lease v1.2.pdf'), '%PDF-1.4 signed');
  await command('put', 'Leases');
  expect(await ok(admin.get(`/api/file/${id}/latest`))).toMatchObject({ name: 'Lease v1.2', version: '1.1' });
});

test('--keep-dates gives a file its own date in lists, downloads and ZIPs, for later versions too', async () => {
  mkdirSync(path.join(home, 'Old'));
  for (const year of [2019, 2020]) {
    const [file, date] = [path.join(home, 'Old/minutes.txt'), new Date(`${year}-06-15T12:00:00Z`)];
    writeFileSync(file, `minutes of ${year}`);
    utimesSync(file, date, date);
    await command('put', 'Old', '--keep-dates');

    const [head] = JSON.parse(await command('ls', 'Old', '--json')).files;
    expect(head.modified).toBe(date.toISOString());
    await command('get', 'Old', `copy-${year}`);
    expect(statSync(path.join(home, `copy-${year}/Old/minutes.txt`)).mtime).toEqual(date);
    const { bytes } = await admin.post('/api/archives', { fileIds: [head.id] });
    const zip = await promisify<Buffer, yauzl.ZipFile>(yauzl.fromBuffer)(bytes);
    const entry = await new Promise<yauzl.Entry>((resolve) => zip.once('entry', resolve));
    expect(entry.getLastModDate().getFullYear()).toBe(year);
  }
});

test('tags and property filters ignore case and Unicode form, but not accents, and all reads back as stored', async () => {
  const details = [
    { tags: ['Tax', 'tax', 'Straße'], properties: { Client: 'Acme Ltd', Büro: 'KÖLN'.normalize('NFD') } },
    { tags: ['Tax', 'résumé'], properties: { client: 'ACME LTD', paid: true } },
    { tags: ['tax', 'resume'], properties: { Client: 'Acme' } },
  ];
  const files = [];
  for (const given of details) files.push(await ok(admin.post('/api/file', given)));
  expect(files).toMatchObject(details);

  const [a, b, c] = idsOf(files);
  for (const [filter, expected] of [
    [{ tag: 'TAX' }, [a, b, c]],
    [{ tag: 'STRASSE' }, [a]],
    [{ tag: 'RÉSUMÉ'.normalize('NFD') }, [b]],
    [{ property: 'CLIENT=acme ltd' }, [a, b]],
    [{ property: 'cLIENT' }, [a, b, c]],
    [{ property: `${'büro'.normalize('NFD')}=köln` }, [a]],
    [{ property: 'Paid=TRUE' }, [b]],
  ]) {
    expect(
      idsOf(await ok(admin.get(`/api/file?${new URLSearchParams(filter)}`))),
      JSON.stringify(filter),
    ).toEqual(expected);
    expect((await search(admin, '', filter)).items).toHaveLength(expected.length);
  }
  expect((await ok(admin.get('/api/tags'))).items).toEqual([
    { name: 'resume', count: 1 },
    { name: 'résumé', count: 1 },
    { name: 'Straße', count: 1 },
    { name: 'Tax', count: 3 },
  ]);
});
