import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseDate } from './dates';

test('a bare date stands for its whole day in UTC', () => {
  expect(parseDate('2024-02-29')).toEqual({
    first: new Date('2024-02-29T00:00Z'),
    last: new Date('2024-02-29T23:59:59.999Z'),
  });
});

test.each([
  '2024-03-01 10:30',
  '2024-03-01t10:30:00z',
  '2024-03-01T12:30:00+0200',
  '2024-03-01T12:30:00 02:00',
  '2024-03-01T05:30:00.000999-05',
  '1709289000000',
])('%s is half past ten in UTC', (text) =>
  expect(parseDate(text)?.first.toISOString()).toBe('2024-03-01T10:30:00.000Z'),
);

test.each([
  '2023-02-29',
  '2024-03-01T24:00',
  '2024-03-01T10:30+25:00',
  '01/02/2024',
  '20240301',
  '2024',
  '0000-01-01',
  '',
  1.5,
  1e18,
])('%s is refused rather than guessed at', (input) => expect(parseDate(input)).toBeNull());

test('every date that the API writes reads back as itself', () => {
  const date = fc.date({ min: new Date('0001-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
  fc.assert(
    fc.property(date, (time) => parseDate(time.toISOString())?.last.getTime() === time.getTime()),
    { seed: 4, numRuns: 2000 },
  );
});

test('a damaged date is refused, or is one that the database can store', () => {
  const edits = fc.array(fc.tuple(fc.nat(28), fc.constantFrom('', '0', '9', '-', ':', ' ', 'Z', '+')), {
    maxLength: 5,
  });
  const property = fc.property(
    fc.constantFrom('0001-01-01T00:00:00.000+01:00', '9999-12-31T23:59:59.999-01:00'),
    edits,
    (text, changes) => {
      const characters = [...text];
      for (const [at, character] of changes) characters[at] = character;
      const span = parseDate(characters.join(''));
      return span === null || /^(?!0000)\d{4}-/.test(span.last.toISOString());
    },
  );
  fc.assert(property, { seed: 5, numRuns: 20_000 });
});
