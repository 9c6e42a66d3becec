import { MIB, noise, sha256 } from '../../storage/testing/bytes';
import { startRelay } from '../../storage/testing/relay';
import { expect, test } from '../support/portal';
import { button, filesIn, names, newFolder, visit } from './library-support';

test('a large upload carries on after a dropped connection', async ({ app, pageFor, allowedErrors }) => {
  allowedErrors.push(/net::ERR_/);
  const home = await newFolder(app.admin);
  const buffer = noise(17 * MIB + 7);
  const relay = await startRelay(new URL(app.url).port);
  try {
    const page = await pageFor(app.admin, { baseURL: relay.url });
    const offsets: number[] = [];
    page.on('request', (request) => {
      if (request.method() === 'PATCH') offsets.push(Number(request.headers()['upload-offset']));
    });
    await visit(page, `/?folder=${home.id}`);
    await button(page, 'Upload').click();
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      page.getByRole('menuitem', { name: 'Files' }).click(),
    ]);
    relay.dropAfter(10 * MIB);
    await chooser.setFiles({ name: 'survey.bin', mimeType: 'application/octet-stream', buffer });

    await expect(names(page)).toHaveText(['survey.bin']);
    expect((await filesIn(app.admin, home))[0].sha256).toBe(sha256(buffer));
    expect(offsets.at(-1)).toBeGreaterThan(0);
    await page.close();
  } finally {
    relay.close();
  }
});
