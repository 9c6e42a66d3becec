import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createDatabase, query } from '@/e2e/support';
import { scratchFolder } from '@/e2e/support/scratch';
import { schemaDrift } from '../../../../scripts/schema-drift.mjs';
import { migrate, readMigrations } from './migrate';

async function emptyDatabase() {
  const { url, drop } = await createDatabase();
  onTestFinished(drop);
  return url;
}

function migrations(scripts: Record<string, string>) {
  const folder = scratchFolder();
  for (const [name, script] of Object.entries(scripts)) {
    mkdirSync(path.join(folder, name));
    writeFileSync(path.join(folder, name, 'migration.sql'), script);
  }
  return readMigrations(folder);
}

const first = { '1_notes': 'CREATE TABLE notes (id int);\nINSERT INTO notes VALUES (1);\n' };
const second = { '2_more': 'INSERT INTO notes VALUES (2)' };

test('processes that start together apply each migration once, in order', async () => {
  const url = await emptyDatabase();
  const both = migrations({ ...second, ...first });
  await Promise.all([1, 2, 3, 4].map(() => migrate(url, both)));
  expect(await query(url, 'SELECT id FROM notes')).toEqual([{ id: 1 }, { id: 2 }]);
});

test('a migration that fails leaves nothing behind, and can be tried again', async () => {
  const url = await emptyDatabase();
  const broken = migrations({ ...first, '2_more': 'INSERT INTO notes VALUES (9); SELECT 1 / 0' });
  await expect(migrate(url, broken)).rejects.toThrow('2_more failed and was undone: division by zero');
  await migrate(url, migrations({ ...first, ...second }));
  expect(await query(url, 'SELECT id FROM notes')).toEqual([{ id: 1 }, { id: 2 }]);
});

test('a database from a newer release is refused', async () => {
  const url = await emptyDatabase();
  await migrate(url, migrations({ ...first, ...second }));
  await expect(migrate(url, migrations(first))).rejects.toThrow('newer release (it has 2_more)');
});

test('an applied migration may change its line ends, and nothing else', async () => {
  const url = await emptyDatabase();
  await migrate(url, migrations(first));
  await migrate(url, migrations({ '1_notes': first['1_notes'].replaceAll('\n', '\r\n') }));
  await expect(migrate(url, migrations({ '1_notes': 'SELECT 1' }))).rejects.toThrow('1_notes has changed');
});

describe('the migrations and the Prisma schema', () => {
  test('agree', async () => {
    const url = await emptyDatabase();
    await migrate(url);
    expect(await schemaDrift(url)).toBe('');
  });

  test('are seen to differ when a column is missing or a table is unknown', async () => {
    const url = await emptyDatabase();
    await migrate(url);
    await query(url, 'ALTER TABLE job_failures DROP COLUMN failures');
    await query(url, 'CREATE TABLE stray (id int)');
    const drift = await schemaDrift(url);
    expect(drift).toMatch(/ADD COLUMN\s+"failures"/);
    expect(drift).toMatch(/DROP TABLE .*"stray"/);
  });
});
