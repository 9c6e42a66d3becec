import { expect, onTestFinished, test } from 'vitest';
import { createDatabase } from '@/e2e/support';
import { scratchFolder } from '@/e2e/support/scratch';
import { openDatabase } from '../database/database';
import { migrate } from '../database/migrate';
import { agreeOnSecret, localSecret } from './installation-secrets';

test('a secret is generated once, and differs between folders', () => {
  const folder = scratchFolder();
  expect(localSecret(folder, 'session')).toBe(localSecret(folder, 'session'));
  expect(localSecret(folder, 'session')).not.toBe(localSecret(scratchFolder(), 'session'));
});

test('processes on one database agree on a secret, whatever their folders', async () => {
  const { url, drop } = await createDatabase();
  const db = openDatabase(url, 3);
  onTestFinished(() => db.close().then(drop));
  await migrate(url);
  const secrets = await Promise.all([1, 2, 3].map(() => agreeOnSecret(db, scratchFolder())));
  expect([...new Set(secrets)]).toEqual([expect.stringMatching(/^[\w-]{43}$/)]);
});
