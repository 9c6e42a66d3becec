import { expect, test } from 'vitest';
import { settingsPage } from './settings-page';

test('docs/admin/settings.md is current (`npm run docs:settings` rewrites it)', async () => {
  await expect(await settingsPage()).toMatchFileSnapshot('../docs/admin/settings.md');
});
