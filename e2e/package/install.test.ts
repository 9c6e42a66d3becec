import { execFile } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { packageRoot } from '@/lib/server/platform/package-files';
import { ADMIN, basic, createCaller, fileForm, launch } from '../support';

const project = mkdtempSync(path.join(tmpdir(), 'strongroom-package-'));
const installed = path.join(project, 'node_modules/strongroom');
const run = (command: string, args: string[], cwd = project) =>
  promisify(execFile)(command, args, { cwd, maxBuffer: Infinity }).catch((error) => {
    throw new Error(`${error.message}${error.stdout}`);
  });

async function pack() {
  await run('npm', ['pack', '--pack-destination', project], packageRoot);
  return `./${readdirSync(project).find((file) => file.endsWith('.tgz'))}`;
}

let server: ReturnType<typeof launch>;
let url: string;

beforeAll(async () => {
  const source = process.env.PACKAGE_SOURCE ?? (await pack());
  writeFileSync(path.join(project, 'package.json'), '{ "type": "module" }');
  await run('npm', ['install', '--prefer-offline', '--no-audit', source]);
  server = launch(['npx', '--no', '--', 'strongroom', 'start'], {
    cwd: project,
    env: { PORT: '0', ADMIN_EMAIL: ADMIN.email, ADMIN_PASSWORD: ADMIN.password },
  });
  [, url] = await server.printed(/ready at (\S+)\n/);
});

afterAll(async () => {
  server?.child.kill();
  await server?.finished;
  rmSync(project, { recursive: true, force: true });
});

test('data is kept beside node_modules, not in it', () => {
  expect(existsSync(path.join(project, 'data/postgres/PG_VERSION'))).toBe(true);
  expect(existsSync(path.join(installed, 'data'))).toBe(false);
});

test('the portal signs a user in, and serves its pages with all their scripts and styles', async () => {
  const browser = createCaller(url);
  const cookies = (answer) =>
    answer.headers
      .getSetCookie()
      .map((cookie) => cookie.split(';')[0])
      .join('; ');
  const csrf = await browser.get('/api/auth/csrf');
  const session = await browser.post(
    '/api/auth/callback/credentials',
    new URLSearchParams({ ...ADMIN, ...csrf.body }),
    {
      headers: { cookie: cookies(csrf) },
    },
  );

  const page = await fetch(url, { headers: { cookie: cookies(session) } });
  const html = await page.text();
  expect(page.status).toBe(200);
  expect(html).toContain(ADMIN.email);
  const assets = [...new Set(html.match(/\/_next\/static\/[^"\\]+/g))];
  expect(assets.join()).toMatch(/\.css/);
  for (const asset of [...assets, '/pdfjs/pdf.worker.min.mjs']) {
    expect((await browser.get(asset)).status, asset).toBe(200);
  }
});

const PROGRAM = `
import { createClient } from 'strongroom/client';

export async function main(baseUrl: string, token: string): Promise<string> {
  const client = createClient({ baseUrl, token });
  const file = await client.createFile({ name: 'deed.txt' });
  // @ts-expect-error An id is a number, which only real types can know.
  const wrong: string = file.id;
  return file.version;
}`;

test('strongroom/client compiles against its types, and works', async () => {
  writeFileSync(path.join(project, 'program.ts'), PROGRAM);
  const tsc = path.join(packageRoot, 'node_modules/typescript/bin/tsc');
  await run(process.execPath, [tsc, '--strict', '--module', 'nodenext', '--target', 'esnext', 'program.ts']);

  const { body } = await createCaller(url, basic(ADMIN.email, ADMIN.password)).post('/api/tokens', {
    name: 'package',
  });
  const call = "console.log(await (await import('./program.js')).main(...process.argv.slice(1)))";
  expect((await run(process.execPath, ['--input-type=module', '-e', call, url, body.token])).stdout).toBe(
    '1.0\n',
  );
});

test('a stored file is read for search, by the child process in the package', async () => {
  const { body } = await createCaller(url, basic(ADMIN.email, ADMIN.password)).post('/api/tokens', {
    name: 'search',
  });
  const admin = createCaller(url, `Bearer ${body.token}`);
  await admin.post('/api/file', fileForm('lease.html', '<p>The lighthouse is let.</p>'));
  await expect
    .poll(async () => (await admin.get('/api/search?q=lighthouse')).body.items, { timeout: 120_000 })
    .toHaveLength(1);
});

test('SIGTERM to npx stops the server and its database', async () => {
  server.child.kill('SIGTERM');
  expect((await server.finished).stdout).toContain('"stopping"');
  expect(existsSync(path.join(project, 'data/postgres/postmaster.pid'))).toBe(false);
});
