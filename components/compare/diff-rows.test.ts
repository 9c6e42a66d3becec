import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toRows, toStretches } from './diff-rows';

const textOf = (pieces, without) => pieces.map(({ kind, text }) => (kind === without ? '' : text)).join('');
const sides = (rows) => rows.map(({ pieces }) => [textOf(pieces, 'added'), textOf(pieces, 'removed')]);

test('an added line has a row of its own, so the lines after it stay level', () => {
  const rows = toRows([
    { kind: 'same', text: 'one\n' },
    { kind: 'added', text: 'two\n' },
    { kind: 'same', text: 'three ' },
    { kind: 'removed', text: 'old' },
    { kind: 'added', text: 'new' },
  ]);
  expect(sides(rows)).toEqual([
    ['one\n', 'one\n'],
    ['', 'two\n'],
    ['three old', 'three new'],
  ]);
});

test('long unchanged text is folded, but for the lines next to a change', () => {
  const lines = { kind: 'same', text: 'line\n'.repeat(10) };
  const stretches = toStretches(toRows([lines, { kind: 'added', text: 'new\n' }, lines]), 2);
  expect(stretches.map(({ kind, rows }) => `${kind} ${rows.length}`).join()).toBe(
    'fold 8,context 2,change 1,context 2,fold 8',
  );
});

test('no text is lost or repeated, and no change is folded away', () => {
  const change = fc.record({
    kind: fc.constantFrom('same', 'removed', 'added'),
    text: fc.string({ unit: fc.constantFrom('a', 'b ', '\n'), maxLength: 30, size: 'max' }),
  });
  const keepsText = fc.property(fc.array(change), (changes) => {
    const stretches = toStretches(toRows(changes), 1);
    const piecesOf = (some) => some.flatMap(({ rows }) => rows.flatMap(({ pieces }) => pieces));
    for (const without of ['added', 'removed'])
      expect(textOf(piecesOf(stretches), without)).toBe(textOf(changes, without));
    expect(textOf(piecesOf(stretches.filter(({ kind }) => kind !== 'change')), 'same')).toBe('');
  });
  fc.assert(keepsText, { seed: 6 });
});
