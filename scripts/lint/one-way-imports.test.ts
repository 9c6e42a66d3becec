import { Linter } from 'eslint';
import { expect, test } from 'vitest';
import { oneWayImports } from './one-way-imports.mjs';

const lint = (code) =>
  new Linter().verify(
    code,
    {
      plugins: { local: { rules: { oneWayImports } } },
      rules: { 'local/oneWayImports': ['error', { 'lib/client': ['lib/contracts'] }] },
    },
    'lib/client/files.js',
  );

test.each([
  "import '@/lib/server/platform/config'",
  "import '../server/platform/config'",
  "export * from '../server/platform/config'",
  "import('@/lib/client-secrets')",
])('the linter refuses an import against the direction: %s', (code) => {
  expect(lint(code)).toMatchObject([{ message: expect.stringContaining('lib/client may not import') }]);
});

test('a folder may import itself, packages and the folders below it', () => {
  expect(lint("import './errors'; import 'zod'; import '../contracts/files'; export const a = 1")).toEqual(
    [],
  );
});
