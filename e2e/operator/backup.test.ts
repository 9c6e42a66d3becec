import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { launch, STRONGROOM, type App } from '@/e2e/support';
import { scratchApp, scratchFolder } from '@/e2e/support/scratch';
import { contentPath } from '@/lib/server/maintenance/backup/saved-content';
import { fileNamesUnder } from '@/storage/testing/bytes';
import { contentOf, flipByte, holding, ok, purge, run, storedPath, upload } from './support';

const snapshotsIn = (root: string) => readdirSync(path.join(root, 'snapshots'));

/** A backup that has fixed its instant and waits, with its tables saved, to read content from the database store. */
async function pausedBackup(app: App, root: string) {
  const chunks = await holding(app.databaseUrl, 'LOCK TABLE content_chunks');
  const backup = launch([...STRONGROOM, 'backup', root], { env: app.env });
  const drafts = () => readdirSync(root, { recursive: true, encoding: 'utf8' });
  await expect.poll(() => drafts().some((name) => /incoming.*SHA256SUMS/.test(name))).toBe(true);
  return { ...backup, resume: chunks.release };
}

test('a later backup copies only new content, and --keep frees what no snapshot needs', async () => {
  const app = await scratchApp();
  const root = scratchFolder();
  const [kept, gone] = [await upload(app.admin, 'kept', 'kept'), await upload(app.admin, 'gone', 'gone')];
  expect(await run(app, ['backup', root])).toContain('of which 2 (8 B)');
  await purge(app.admin, gone);
  await app.runJob('collect');
  const added = await upload(app.admin, 'added', 'added');
  expect(await run(app, ['backup', root, '--keep', '2'])).toContain('of which 1 (5 B)');
  expect(existsSync(contentPath(root, gone.sha256))).toBe(true);

  flipByte(contentPath(root, kept.sha256));
  expect(await run(app, ['backup', root, '--keep', '2', '--recheck'])).toMatch(
    /of which 1 \(4 B\)[^]*Removed 1 older/,
  );
  expect((await fileNamesUnder(path.join(root, 'content'))).sort()).toEqual(
    [kept.sha256, added.sha256].sort(),
  );
  const sums = `snapshots/${snapshotsIn(root)[0]}/SHA256SUMS`;
  expect(String(execFileSync('sha256sum', ['-c', sums], { cwd: root })).match(/OK/g)).toHaveLength(2);
  expect((await ok(app.admin.get('/api/storage'))).lastBackup).toMatch(/^20/);
});

test('a document that is purged during a backup is still in it, and is freed afterwards', async () => {
  const app = await scratchApp({ env: { STORE: 'database' } });
  const root = scratchFolder();
  const file = await upload(app.admin, 'a.txt', 'purged meanwhile');
  const backup = await pausedBackup(app, root);
  expect(await run(app, ['backup', scratchFolder()], 1)).toContain('Another backup is running');
  await purge(app.admin, file);
  await app.runJob('collect');
  expect(await app.sql('SELECT count(*) FROM content_objects')).toEqual([{ count: 1 }]);
  await backup.resume();

  expect((await backup.finished).code).toBe(0);
  expect(readFileSync(contentPath(root, file.sha256), 'utf8')).toBe('purged meanwhile');
  await expect.poll(() => app.sql('SELECT key FROM content_objects')).toEqual([]);
});

test('a killed backup spoils no earlier one, and the next clears up after it', async () => {
  const app = await scratchApp({ env: { STORE: 'database' } });
  const root = scratchFolder();
  const file = await upload(app.admin, 'a.txt', 'first');
  await run(app, ['backup', root]);
  await upload(app.admin, 'b.txt', 'second');
  const backup = await pausedBackup(app, root);
  backup.child.kill('SIGKILL');
  await backup.finished;
  await backup.resume();

  // Into a server that is running, but has no account yet.
  const target = await scratchApp({ admin: false });
  expect(await run(target, ['restore', root])).toContain('1 document');
  expect(await contentOf(target.withToken(app.admin.token), file)).toBe('first');
  await run(app, ['backup', root]);
  expect(readdirSync(root).sort()).toEqual(['content', 'snapshots', 'strongroom-backup.json']);
  expect(snapshotsIn(root)).toHaveLength(2);
});

test('a backup saves all the rest when some content is damaged, says so, and removes nothing', async () => {
  const app = await scratchApp();
  const root = scratchFolder();
  const saved = await upload(app.admin, 'saved.txt', 'saved in time');
  await run(app, ['backup', root]);
  const rotten = await upload(app.admin, 'rotten.txt', 'rotten');
  rmSync(await storedPath(app, saved));
  flipByte(await storedPath(app, rotten));

  const report = await run(app, ['backup', root, '--keep', '1'], 2);
  expect(report.match(/"\w+\.txt"/g)).toEqual(['"rotten.txt"']);
  expect(await fileNamesUnder(path.join(root, 'content'))).toEqual([saved.sha256]);
  expect(snapshotsIn(root)).toHaveLength(2);
});

test("a backup refuses a folder of other files or of another installation's, and prunes by no damaged list", async () => {
  const [app, other] = [await scratchApp(), await scratchApp()];
  const root = scratchFolder();
  writeFileSync(path.join(root, 'thesis.docx'), '');
  expect(await run(app, ['backup', root], 1)).toContain('has other files in it');
  renameSync(path.join(root, 'thesis.docx'), path.join(root, '.DS_Store'));
  const file = await upload(app.admin, 'a.txt', 'only in the first');
  await run(app, ['backup', root]);
  expect(await run(other, ['backup', root, '--keep', '1'], 1)).toContain('another installation');

  await purge(app.admin, file);
  await app.runJob('collect');
  writeFileSync(path.join(root, 'snapshots', snapshotsIn(root)[0]!, 'SHA256SUMS'), '');
  expect(await run(app, ['backup', root, '--keep', '2'], 1)).toContain('SHA256SUMS is damaged');
  expect(existsSync(contentPath(root, file.sha256))).toBe(true);
});
