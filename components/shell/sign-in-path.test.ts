import { expect, test } from 'vitest';
import { returnPath } from './sign-in-path';

test('a path on this origin is returned to', () => {
  expect(returnPath('/?folder=3&tag=a+b')).toBe('/?folder=3&tag=a+b');
});

test.each([
  'https://example.com/',
  '//example.com',
  '/\\example.com',
  '/\t/example.com',
  '/.//example.com',
  '//',
  '/signin',
  undefined,
])('%j leads to the library instead', (callbackUrl) => expect(returnPath(callbackUrl)).toBe('/'));
