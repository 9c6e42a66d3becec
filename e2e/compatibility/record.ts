// Records what a release stores, answers and offers: npx tsx e2e/compatibility/record.ts FORMAT CHECKOUT
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { tsImport } from 'tsx/esm/api';
import { startDebianPostgres } from '@/storage/testing/debian-postgres';
import { launch, startApp, type App } from '../support';
import { ok } from '../support/makers';
import { formatPath } from './formats';
import { describeClient } from './interface/client';
import { describeCommands, programOf } from './interface/commands';
import { describeSettings } from './interface/settings';
import { askEverything } from './library/ask';
import { fillLibrary, TIMELESS } from './library/fill';

const [format = '', given = ''] = process.argv.slice(2);
const checkout = path.resolve(given);
const command = [process.execPath, path.join(checkout, 'bin/strongroom.cjs')];

function refusal() {
  if (!/^\d+$/.test(format) || !given) return 'Give the number of the format, and a checkout of its release.';
  if (!existsSync(path.join(checkout, 'dist/main.js'))) return `Run "npm run build" in ${checkout} first.`;
  if (existsSync(formatPath(format))) return `Format ${format} is recorded already, and must not change.`;
}

/** A line for each entry, which keeps the file small and lets it be searched. */
function save(name: string, value: object) {
  const lines = Object.entries(value).map(([key, part]) => `${JSON.stringify(key)}:${JSON.stringify(part)}`);
  writeFileSync(formatPath(format, `${name}.json`), `{\n${lines.join(',\n')}\n}\n`);
}

/** Plain statements, without the lines that only psql understands. */
function dump(url: string): string {
  const flags = ['--rows-per-insert=1000', '--no-owner', '--no-privileges'];
  return execFileSync('pg_dump', [...flags, url], { encoding: 'utf8' }).replace(
    /^\\(un)?restrict .*\n/gm,
    '',
  );
}

async function recordLibrary(app: App) {
  const library = await fillLibrary(app);
  save('library', library);
  await app.stop();
  const backup = launch([...command, 'backup', formatPath(format, 'backup')], { env: app.env });
  if ((await backup.finished).code !== 0) throw new Error(backup.output());
  writeFileSync(formatPath(format, 'database.sql'), dump(app.databaseUrl));
  cpSync(path.join(app.dataDir, 'content'), formatPath(format, 'content'), { recursive: true });
  await app.restart();
  save('answers', await askEverything(app, library));
}

async function recordInterface(app: App) {
  const tsconfig = path.join(checkout, 'tsconfig.json');
  const load = (file: string) =>
    tsImport(path.join(checkout, file), { parentURL: import.meta.url, tsconfig });
  save('openapi', await ok(app.anonymous.get('/api/openapi.json')));
  save('client', describeClient(checkout));
  save('commands', describeCommands(programOf((await load('lib/generated/commands.ts')).commands)));
  save('settings', describeSettings((await load('lib/server/platform/settings.ts')).settingsSchema));
}

if (refusal()) {
  console.error(refusal());
  process.exit(1);
}
// The oldest PostgreSQL that is supported, so that the dump loads into every later one.
const postgres = await startDebianPostgres();
try {
  const app = await startApp({ command, env: { ...TIMELESS, DATABASE_URL: postgres.url } });
  try {
    mkdirSync(formatPath(format), { recursive: true });
    await recordLibrary(app);
    await recordInterface(app);
  } finally {
    await app.close();
  }
} finally {
  await postgres.stop();
}
