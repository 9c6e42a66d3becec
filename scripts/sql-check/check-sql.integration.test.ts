import path from 'node:path';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { createMigratedDatabase, query } from '@/e2e/support/postgres';
import { findFiles } from '../build/project.mjs';
import { prepareSqlCheck } from './check-sql';

const database = await createMigratedDatabase();
afterAll(database.drop);
const server = await prepareSqlCheck(findFiles('lib/server', /\.sql\.ts$/).map((file) => path.resolve(file)));

test("the server's SQL fits the migrated schema, and its TypeScript types fit the SQL", async () => {
  expect(await server.check(database.url)).toEqual([]);
});

test('renaming a column, or changing its type, fails the check', async () => {
  const changed = await createMigratedDatabase();
  onTestFinished(changed.drop);
  await query(
    changed.url,
    'ALTER TABLE versions RENAME label TO caption; ALTER TABLE throttles ALTER attempts TYPE numeric',
  );
  expect(await server.check(changed.url)).toEqual(
    expect.arrayContaining([
      expect.stringMatching(/files\.sql\.ts:\d+: column v\.label does not exist/),
      expect.stringMatching(
        /throttle\.sql\.ts:\d+: the column "attempts" is string, and the row type says number/,
      ),
    ]),
  );
});

test('a wrong row type, a wrong parameter, a fault in one branch and unreached SQL each fail the check', async () => {
  const { check } = await prepareSqlCheck([path.join(import.meta.dirname, 'testing/faulty.sql.ts')]);
  expect((await check(database.url)).map((fault) => fault.replace(/^\S+ /, ''))).toEqual([
    'no query function reached this, so it cannot be checked',
    'the column "name" is string, and the row type says number',
    'the row type has "parentId", and the statement has no such column',
    'parameter $1 must be number, and is given string',
    'column "deleted_at" does not exist',
  ]);
});
