import { Linter } from 'eslint';
import { expect, test } from 'vitest';
import { serverOrder } from './server-order.mjs';

const ORDER = { 'lib/server': ['library', 'documents'], 'lib/server/documents': ['versions', 'chain', '.'] };
const lint = (file, imported) =>
  new Linter().verify(
    `import '${imported}'`,
    { plugins: { local: { rules: { serverOrder } } }, rules: { 'local/serverOrder': ['error', ORDER] } },
    `lib/server/${file}.js`,
  );

test.each([
  ['library/trash/a', '@/lib/server/documents/versions/b'],
  ['documents/versions/a', '../chain/b'],
  ['documents/chain/a', '../b'],
  ['documents/chain/a', './b'],
])('%s may import %s', (file, imported) => {
  expect(lint(file, imported)).toEqual([]);
});

test.each([
  ['documents/versions/a', '@/lib/server/library/trash/b'],
  ['documents/chain/a', '../versions/b'],
  ['documents/a', './chain/b'],
  ['documents/unlisted/a', '../chain/b'],
  ['documents/versions/a', '../unlisted/b'],
])('%s may not import %s', (file, imported) => {
  expect(lint(file, imported)).toMatchObject([{ message: expect.stringContaining('may import only') }]);
});
