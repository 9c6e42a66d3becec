import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { createClient } from '@/lib/client';
import { startApp, strongroom } from '../support';

const app = await startApp();
const home = mkdtempSync(path.join(tmpdir(), 'verbs-'));
afterAll(async () => {
  rmSync(home, { recursive: true });
  await app.close();
});
const editor = await app.newUser('editor');
const admin = createClient({ baseUrl: app.url, token: app.admin.token });

const signedIn = { STRONGROOM_URL: app.url, STRONGROOM_TOKEN: editor.token };
const run = (args, env = signedIn, input?) =>
  strongroom(args, { cwd: home, env: { HOME: home, ...env }, input });
const json = async (...args) => JSON.parse((await run([...args, '--json'])).stdout);
const read = (name) => readFileSync(path.join(home, name), 'utf8');
const statuses = ({ items }) => Object.fromEntries(items.map((item) => [item.path, item.status]));

function write(files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(home, name)), { recursive: true });
    writeFileSync(path.join(home, name), content);
  }
}

test('login keeps a private token for that server alone, and logout revokes it', async () => {
  const login = (password) =>
    run(['login', `${app.url}/api/`, '--email', editor.email], {}, `${password}\r\n`);
  expect(await login('wrong password')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('password'),
  });
  expect((await login(editor.password)).stdout).toContain(`as ${editor.email}`);
  const saved = '.config/strongroom/login.json';
  const { token } = JSON.parse(read(saved));
  expect(statSync(path.join(home, saved)).mode & 0o777).toBe(0o600);

  expect((await run(['ls'], {})).code).toBe(0);
  const elsewhere = await run(['ls'], { STRONGROOM_URL: app.url.replace('127.0.0.1', 'localhost') });
  expect(elsewhere.stderr).toContain('not signed in');
  await run(['logout'], {});
  expect((await app.withToken(token).get('/api/me')).status).toBe(401);
});

test('put stores a tree, sends only changes the second time, and get brings it back', async () => {
  const files = { 'team/a.txt': 'aaa', 'team/empty.txt': '', 'team/Verträge 2024/"b" 📄.txt': 'bbb' };
  write({ ...files, 'team/.DS_Store': 'x', 'team/build.log': 'x' });
  mkdirSync(path.join(home, 'team/nothing'));
  symlinkSync('..', path.join(home, 'team/loop'));
  const put = () => json('put', 'team', '--to', '/Moved/In', '--exclude', '*.log');

  expect((await put()).counts).toEqual({ created: 3, skipped: 3 });
  write({ 'team/a.txt': 'AAA', 'team/new.txt': 'new' });
  const second = await put();
  expect(second.counts).toEqual({ created: 1, versioned: 1, unchanged: 2, skipped: 3 });
  expect(second.items.find((item) => item.status === 'versioned').file).toMatchObject({
    name: 'a.txt',
    version: '1.1',
  });

  expect((await json('get', '/Moved/In/team', 'back')).counts).toEqual({ downloaded: 4 });
  for (const name of Object.keys(files)) expect(read(`back/${name}`)).toBe(read(name));
  expect(readdirSync(path.join(home, 'back/team/nothing'))).toEqual([]);
  expect((await run(['get', 'Moved/In/team/a.txt', '-', '--at', '1.0'])).stdout).toBe('aaa');
});

test('names in another Unicode form or in Latin-1 are the same documents', async () => {
  write({ 'pc/Büro/café.txt': 'one', ['mac/Büro/café.txt'.normalize('NFD')]: 'one' });
  mkdirSync(path.join(home, 'old/Büro'), { recursive: true });
  writeFileSync(Buffer.concat([Buffer.from(`${home}/old/Büro/`), Buffer.from('café.txt', 'latin1')]), 'one');
  const put = async (folder) => (await json('put', folder, '--contents', '--to', 'Forms')).counts;
  expect([await put('pc'), await put('mac'), await put('old')]).toEqual([
    { created: 1 },
    { unchanged: 1 },
    { unchanged: 1 },
  ]);
});

test("put goes on past a locked document, and does not bury a colleague's newer version", async () => {
  write({ 'shared/locked.txt': 'one', 'shared/old.txt': 'one' });
  const [locked, old] = (await json('put', 'shared')).items.map(({ file }) => file);
  await admin.lockFile(locked.id);
  await admin.checkIn(old.id, 'newer');
  write({ 'shared/locked.txt': 'two', 'shared/other.txt': 'new' });

  const { code, stdout } = await run(['put', 'shared', '--json']);
  expect([code, statuses(JSON.parse(stdout))]).toEqual([
    1,
    { 'shared/locked.txt': 'failed', 'shared/old.txt': 'skipped', 'shared/other.txt': 'created' },
  ]);
  expect(stdout).toContain(app.admin.email);
  expect((await json('put', 'shared/old.txt', '--to', 'shared', '--force')).counts).toEqual({ versioned: 1 });
});

test("put does not bury one's own newer version under an untouched copy", async () => {
  write({ 'mine/plan.txt': 'one' });
  const touch = (time) => utimesSync(path.join(home, 'mine/plan.txt'), new Date(time), new Date(time));
  touch('2020-01-01');
  const [{ file }] = (await json('put', 'mine')).items;
  await createClient({ baseUrl: app.url, token: editor.token }).checkIn(file.id, 'newer');
  expect((await json('put', 'mine')).counts).toEqual({ skipped: 1 });
  touch(Date.now() + 60_000);
  expect((await json('put', 'mine')).counts).toEqual({ versioned: 1 });
});

test('a document is checked out, edited, checked in, and its log shows both versions', async () => {
  const { id } = await admin.uploadFile('draft', { name: 'terms.txt' });
  write({ 'terms.txt': 'my own notes' });
  expect((await run(['checkout', 'terms.txt'])).stderr).toContain('--force');
  expect([read('terms.txt'), (await admin.getFile(id)).lockOwner]).toEqual(['my own notes', null]);

  await run(['checkout', 'terms.txt', '--force']);
  expect(read('terms.txt')).toBe('draft');
  expect((await run(['ls'])).stdout).toContain(`terms.txt  (checked out by ${editor.email})`);
  write({ 'terms.txt': 'final' });
  expect(await json('checkin', String(id), '-m', 'Signed', '--major')).toMatchObject({
    version: '2.0',
    lockOwner: null,
    contentLength: 5,
  });
  expect((await run(['log', '/terms.txt'])).stdout).toMatch(/2\.0 .* Signed\n.* 1\.0 /);
});

test('odd and equal names stay inside the destination, apart, and out of the terminal', async () => {
  const { id: folderId } = await admin.createFolder({ name: 'Odd' });
  const names = ['../outside.txt', '..', 'twin.txt', 'twin.txt', `${'é'.repeat(300)}.txt`, 'bell\u0007.txt'];
  for (const [index, name] of names.entries()) await admin.uploadFile(`${index}`, { name, folderId });

  expect((await json('get', 'Odd', 'odd')).counts).toEqual({ downloaded: 6 });
  expect(
    readdirSync(path.join(home, 'odd/Odd'))
      .map((name) => read(`odd/Odd/${name}`))
      .sort()
      .join(''),
  ).toBe('012345');
  expect(existsSync(path.join(home, 'odd/outside.txt'))).toBe(false);
  expect((await run(['ls', 'Odd'])).stdout).toContain('bell\ufffd.txt');
  expect((await run(['log', 'Odd/twin.txt'])).stderr).toMatch(/Give one of their ids: \d+, \d+/);
});

test('search finds a document by its text', async () => {
  const { id } = await admin.uploadFile('The tenant pays for the xylophone.', { name: 'lease.txt' });
  await expect.poll(async () => (await admin.getFile(id)).textStatus).toBe('ready');
  expect((await run(['search', 'xylophone'])).stdout).toMatch(/^\/lease\.txt .*\n +The tenant pays/);
});

test('a mistake is one line that names it, with exit code 1', async () => {
  const mistakes = [
    [['put', 'absent.txt'], signedIn, 'There is no file or folder "absent.txt"'],
    [['get', '/No/such.txt'], signedIn, 'There is no document at "/No/such.txt"'],
    [['ls'], { ...signedIn, STRONGROOM_TOKEN: 'stale' }, 'strongroom login'],
  ];
  for (const [args, env, message] of mistakes) {
    const { code, stderr } = await run(args, env);
    expect([code, stderr.trim().split('\n')]).toEqual([1, [expect.stringContaining(message)]]);
  }
});
