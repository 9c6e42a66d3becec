import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createNamer, safeName } from './safe-names';

test.each(['Umowa łączna.pdf', '50%.txt', 'a%20b.txt', '.env', '大阪府の契約書.docx'])(
  '%s is kept',
  (name) => {
    expect(safeName(name)).toBe(name);
  },
);

test.each([
  ['../../x.txt', '.._.._x.txt'],
  ['C:\\a?.txt', 'C__a_.txt'],
  ['..', 'Untitled'],
  [null, 'Untitled'],
  ['nul.txt', '_nul.txt'],
  [' notes. ', 'notes'],
  ['cafe\u0301.txt', 'caf\u00e9.txt'],
])('%s becomes %s', (name, safe) => {
  expect(safeName(name)).toBe(safe);
});

test('a long name is cut between characters and keeps its extension', () => {
  expect(safeName(`${'א'.repeat(200)}.pdf`)).toBe(`${'א'.repeat(118)}.pdf`);
});

test('equal names are numbered, whatever their case', () => {
  const names = ['a.txt', 'A.TXT', 'a (2).txt', 'a.txt'];
  const namer = createNamer();
  expect(names.map((name) => namer(name))).toEqual(['a.txt', 'A (2).TXT', 'a (2) (2).txt', 'a (3).txt']);
});

test('any names come out as distinct single segments of at most 255 bytes', () => {
  const name = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 300, size: 'max' }),
    fc.stringMatching(/^[aA. /]{0,4}$/),
  );
  fc.assert(
    fc.property(fc.array(name), (names) => {
      const namer = createNamer();
      const given = [...names, ...names].map((one) => namer(one));
      expect(new Set(given.map((one) => one.toLowerCase())).size).toBe(given.length);
      for (const one of given) {
        expect(one).toMatch(/^[^/\\]*[^/\\. ]$/);
        expect(Buffer.byteLength(one)).toBeLessThanOrEqual(255);
      }
    }),
    { seed: 1 },
  );
});
