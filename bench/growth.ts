import { rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { ADMIN, startApp } from '@/e2e/support';
import { p95Of, probesFor } from './growth/latencies';
import { peaksOf } from './growth/memory';
import { seed } from './growth/seed';

// The same requests, as a restricted user, at 100,000 and at 1,000,000 versions.
// With --keep the seeded data stays for the next run; --no-memory leaves out the slow part.

const SIZES = [100_000, 1_000_000];
const EMAIL = 'restricted@example.com';
const { values } = parseArgs({ options: { keep: { type: 'boolean' }, 'no-memory': { type: 'boolean' } } });

const tables = { 'p95, ms': new Map<string, number[]>(), 'peak memory, MiB': new Map<string, number[]>() };
const note = (table: Map<string, number[]>, name: string, figure: number) =>
  table.set(name, [...(table.get(name) ?? []), figure]);

for (const size of SIZES) {
  const dataDir = path.join(tmpdir(), `strongroom-growth-${size}`);
  const app = await startApp({ embedded: true, env: { DATA_DIR: dataDir } });
  try {
    const user = await app.signIn(EMAIL, ADMIN.password).catch(() => app.newUser('editor', { email: EMAIL }));
    if ((await app.sql('SELECT FROM versions LIMIT 1')).length === 0) {
      console.error(`Seeding ${size.toLocaleString('en')} versions…`);
      await seed(app, size, user.id);
    }
    for (const probe of await probesFor(app, user))
      note(tables['p95, ms'], probe.name, await p95Of(app, user, probe));
    const peaks = values['no-memory'] ? {} : await peaksOf(app, user);
    for (const [name, peak] of Object.entries(peaks)) note(tables['peak memory, MiB'], name, peak);
  } finally {
    await app.close();
    if (!values.keep) rmSync(dataDir, { recursive: true, force: true });
  }
}

for (const [title, table] of Object.entries(tables).filter(([, { size }]) => size > 0)) {
  console.log(`\n| ${title} | 100,000 | 1,000,000 | ratio |\n| --- | --: | --: | --: |`);
  for (const [name, [small = NaN, large = NaN]] of table) {
    console.log(`| ${name} | ${small.toFixed(1)} | ${large.toFixed(1)} | ${(large / small).toFixed(1)} |`);
  }
}
