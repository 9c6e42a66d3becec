import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseRange } from './range';

test.each([
  ['bytes=0-9', { start: 0, end: 9 }],
  ['bytes=90-', { start: 90, end: 99 }],
  ['bytes=-10', { start: 90, end: 99 }],
  ['bytes=-500', { start: 0, end: 99 }],
  ['BYTES=95-99999999999999999999', { start: 95, end: 99 }],
  ['bytes=10-19, 0-9, 200-', { start: 0, end: 19 }],
  ['bytes=100-', 'unsatisfiable'],
  ['bytes=-0', 'unsatisfiable'],
  ['bytes=0-1,50-51', undefined],
  ['bytes=9-0', undefined],
  ['bytes=a-b', undefined],
  ['lines=0-9', undefined],
])('%s of 100 bytes is %o', (header, expected) => {
  expect(parseRange(header, 100)).toEqual(expected);
});

test('whatever the header, a range lies within the content', () => {
  const header = fc.string({
    unit: fc.constantFrom('0', '1', '7', '99999999999', '-', '-', ',', ' ', 'e', '.'),
  });
  const property = fc.property(header, fc.nat(200), (specs, size) => {
    const range = parseRange(`bytes=${specs}`, size);
    return (
      typeof range !== 'object' ||
      (Number.isInteger(range.start) && range.start >= 0 && range.start <= range.end && range.end < size)
    );
  });
  fc.assert(property, { seed: 3, numRuns: 20_000 });
});
