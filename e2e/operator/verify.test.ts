import { readFileSync, rmSync, truncateSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { basic, createCaller, strongroom } from '@/e2e/support';
import { scratchApp, scratchFolder } from '@/e2e/support/scratch';
import { checkIn, contentOf, flipByte, ok, run, storedPath, upload } from './support';

test('verify names each document with a flipped byte, a missing file or a short one', async () => {
  const app = await scratchApp();
  const sound = await upload(app.admin, 'sound.txt', 'sound');
  const flipped = await upload(app.admin, 'Umowa łączna.pdf', 'flipped');
  const twin = await upload(app.admin, 'twin.pdf', 'flipped');
  const missing = await upload(app.admin, 'missing.txt', 'missing');
  const short = await checkIn(app.admin, sound, 'cut short');
  await ok(app.admin.patch(`/api/file/${twin.id}`, { name: 'twin\u001b[2J.pdf' }));
  const backup = scratchFolder();
  await run(app, ['backup', backup]);
  expect(await run(app, ['verify'])).toContain('4 documents, 5 versions and 4 stored files');

  flipByte(await storedPath(app, flipped));
  rmSync(await storedPath(app, missing));
  truncateSync(await storedPath(app, short), 3);
  expect(await run(app, ['verify', '--quick'], 2)).toContain('2 stored files are missing or damaged');
  const report = await run(app, ['verify'], 2);
  expect(report.match(/^ {2}document.*/gm)!.sort()).toEqual([
    `  document ${sound.id} "sound.txt", version 1.1 (file ${short.id})`,
    `  document ${flipped.id} "Umowa łączna.pdf", version 1.0 (file ${flipped.id})`,
    `  document ${twin.id} "twin\ufffd[2J.pdf", version 1.0 (file ${twin.id})`,
    `  document ${missing.id} "missing.txt", version 1.0 (file ${missing.id})`,
  ]);
  expect((await ok(app.admin.get('/api/storage'))).damaged).toBe(3);

  // An upload of the same bytes mends one, and the backup the others.
  await upload(app.admin, 'again.pdf', 'flipped');
  expect(await contentOf(app.admin, twin)).toBe('flipped');
  expect(await run(app, ['verify', '--repair-from', backup])).toContain('Repaired 2 stored files');
  expect(await contentOf(app.admin, missing)).toBe('missing');
  expect(await contentOf(app.admin, short)).toBe('cut short');
});

test('verify clears the mark of a file that has been put right, and does not mark what it cannot reach', async () => {
  const app = await scratchApp();
  const file = await storedPath(app, await upload(app.admin, 'a.txt', 'put right'));
  flipByte(file);
  await run(app, ['verify'], 2);
  flipByte(file);
  await run(app, ['verify']);
  await app.sql("UPDATE blobs SET store = 's3'");
  expect(await run(app, ['verify'], 1)).toMatch(/Set S3_BUCKET[^]*1 stored file could not be checked/);
  expect(await app.sql('SELECT damaged FROM blobs')).toEqual([{ damaged: false }]);
});

test('verify finds a gap in a chain, a chain without a head, and a wrong size', async () => {
  const app = await scratchApp();
  const chain = async (name: string) => {
    const first = await upload(app.admin, name, 'one');
    const second = await checkIn(app.admin, first, 'two');
    return [first.id, second.id, (await checkIn(app.admin, second, 'three')).id];
  };
  const [gap, headless, resized] = [await chain('gap'), await chain('headless'), await chain('resized')];
  await chain('sound');
  await app.sql(`DELETE FROM versions WHERE id IN (${gap[1]}, ${headless[2]});
    UPDATE versions SET size = 99 WHERE id = ${resized[0]}`);

  const report = await run(app, ['verify'], 2);
  expect(report).toMatch(/Its ancestor is gone.*\n.*"gap", version 1.2/);
  expect(report).toMatch(/exactly one newest version.*\n.*"headless"/);
  expect(report).toMatch(/Its size is not.*\n.*"resized", version 1.0/);
  expect(report).not.toContain('"sound"');
});

test.each(['verify', 'reindex'])(
  '%s refuses a folder without an installation, instead of making one',
  async (verb) => {
    const { code, stderr } = await strongroom([verb], { env: { DATA_DIR: scratchFolder() } });
    expect([code, stderr]).toEqual([1, expect.stringContaining('There is no Strongroom in')]);
  },
);

test('reset-password lets a locked-out admin back in, and ends the old password', async () => {
  const app = await scratchApp();
  const { email, password } = app.admin;
  const signIn = async (secret: string) =>
    (await createCaller(app.url, basic(email, secret)).post('/api/tokens', { name: 'try' })).status;

  const [, generated] = (await run(app, ['user', 'reset-password', ` ${email.toUpperCase()}`])).match(
    /is: (\S+)/,
  )!;
  expect([await signIn(password), await signIn(generated!)]).toEqual([401, 201]);

  const piped = (input: string) => app.cli(['user', 'reset-password', email, '--password-stdin'], { input });
  expect((await piped('short\n')).stderr).toMatch(/The password must have at least/);
  expect((await piped('zażółć gęślą jaźń \r\n')).code).toBe(0);
  expect(await signIn('zażółć gęślą jaźń ')).toBe(201);
  expect(await run(app, ['user', 'reset-password', 'nobody@example.com'], 1)).toContain('no account');
});

test('with the server stopped, the verbs start the embedded database themselves', async () => {
  const app = await scratchApp({ embedded: true });
  await upload(app.admin, 'a.txt', 'offline');
  await app.stop();
  const folder = scratchFolder();
  await run(app, ['store', 'move', 'database']);
  await run(app, ['backup', path.join(folder, 'backup')]);

  const elsewhere = { DATA_DIR: path.join(folder, 'data') };
  await run(app, ['restore', path.join(folder, 'backup')], 0, elsewhere);
  await run(app, ['export', path.join(folder, 'export')], 0, elsewhere);
  expect(readFileSync(path.join(folder, 'export/documents/a.txt'), 'utf8')).toBe('offline');
});
