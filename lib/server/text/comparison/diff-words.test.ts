import fc from 'fast-check';
import { expect, test } from 'vitest';
import { diffWords } from './diff-words';

const show = (before: string, after: string) =>
  diffWords(before, after)!
    .changes.map(({ kind, text }) => ({ same: text, removed: `[-${text}]`, added: `[+${text}]` })[kind])
    .join('');

test('neighbouring changed words are one change, and punctuation is kept apart', () => {
  expect(show('The big dog, asleep.', 'The small cat, asleep.')).toBe('The [-big dog][+small cat], asleep.');
});

test('text without spaces is compared by character', () => {
  expect(show('大阪府の契約書', '京都府の契約書')).toBe('[-大阪][+京都]府の契約書');
});

test('the changes always join to both texts', () => {
  const text = fc.string({
    unit: fc.constantFrom('a', 'bc', ' ', ' ', '\n', '.', '大', '😀', '\t'),
    size: 'medium',
  });
  fc.assert(
    fc.property(text, text, (before, after) => {
      const { changes } = diffWords(before, after)!;
      const without = (kind: string) =>
        changes.map((change) => (change.kind === kind ? '' : change.text)).join('');
      expect([without('added'), without('removed')]).toEqual([before, after]);
    }),
    { seed: 6, numRuns: 300 },
  );
});
