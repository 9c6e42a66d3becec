import { expect, test } from 'vitest';
import { scratchFolder } from '@/e2e/support/scratch';
import { localSecret } from './secrets';

test('a secret is generated once, and differs between folders', () => {
  const folder = scratchFolder();
  expect(localSecret(folder, 'session')).toBe(localSecret(folder, 'session'));
  expect(localSecret(folder, 'session')).not.toBe(localSecret(scratchFolder(), 'session'));
});
