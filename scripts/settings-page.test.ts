import { expect, test } from 'vitest';
import { settingsPage } from './settings-page';

test('docs/settings.md is current (`npm run docs:settings` rewrites it)', async () => {
  await expect(await settingsPage()).toMatchFileSnapshot('../docs/settings.md');
});
