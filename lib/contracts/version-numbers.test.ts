import { expect, test } from 'vitest';
import { afterHighest, followingNumber } from './version-numbers';

test.each([
  ['1.0', '1.1', '2.0'],
  ['1.9', '1.10', '2.0'],
  ['7', '7.1', '8.0'],
  ['final', null, null],
  ['1.2.3', null, null],
])('after %s comes %s, or as a major %s', (number, minor, major) => {
  expect([followingNumber(number, false), followingNumber(number, true)]).toEqual([minor, major]);
});

test('counting goes on from the highest number, by value and not by text', () => {
  expect(afterHighest(['1.0', '2.9', 'final', '2.10', '2'], false)).toBe('2.11');
  expect(afterHighest(['9.1', '10'], true)).toBe('11.0');
  expect(afterHighest(['draft'], false)).toBe('1.1');
});
