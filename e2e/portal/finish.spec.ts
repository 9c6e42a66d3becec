import { gzipSync } from 'node:zlib';
import { expect, expectAccessible, test } from '../support/portal';
import { addFile, button, chooseAction, newFolder, row, tick, visit } from './library-support';

const LONG = `${'Framework agreement on the supply of everything '.repeat(5)}.txt`;

for (const [colorScheme, width] of [
  ['light', 1280],
  ['dark', 1280],
  ['light', 375],
] as const) {
  test(`the library, its dialogs and the trash are accessible and fit (${colorScheme}, ${width} px)`, async ({
    app,
    pageFor,
  }) => {
    const home = await newFolder(app.admin);
    await newFolder(app.admin, 'Inner', home.id);
    const file = await addFile(app.admin, home, LONG, 'x', { tags: ['a', 'b', 'c'] });
    await (await app.newUser()).put(`/api/file/${file.id}/lock`);
    await app.admin.delete(`/api/file/${(await addFile(app.admin, home, LONG)).id}`);
    const page = await pageFor(null, { colorScheme, viewport: { width, height: 800 } });
    async function check() {
      await expectAccessible(page);
      const overflow = await page.evaluate(() =>
        [...document.querySelectorAll('html, main, [role=rowgroup]')].map(
          (box) => box.scrollWidth - box.clientWidth,
        ),
      );
      expect(Math.max(...overflow)).toBe(0);
    }

    await page.goto(`/?folder=${home.id}`);
    await page.getByLabel('E-mail address').fill(app.admin.email);
    await page.getByLabel('Password').fill(app.admin.password);
    await expect(button(page, 'Sign in')).toBeEnabled();
    await check();
    await button(page, 'Sign in').click();
    await expect(row(page, LONG).locator('time[title]').first()).toBeAttached();
    await tick(page, LONG);
    await check();
    await chooseAction(page, 'Inner', 'Move');
    await expect(page.getByRole('dialog')).toBeVisible();
    await check();
    await button(page, 'Cancel').click();
    await button(page, 'Clear selection').click();
    await button(page, 'Show as grid').click();
    await check();

    if (width === 375) await button(page, 'Navigation').click();
    await page.getByRole('link', { name: 'Trash' }).click();
    await expect(page.getByRole('heading', { name: 'Trash' })).toBeVisible();
    await check();
  });
}

test("times are in the reader's zone", async ({ app, pageFor }) => {
  const home = await newFolder(app.admin);
  const file = await addFile(app.admin, home, 'old.txt');
  await app.sql(`UPDATE versions SET modified = '2020-03-01T23:30Z' WHERE id = $1`, [file.id]);
  const page = await pageFor(app.admin, { timezoneId: 'Asia/Tokyo', locale: 'de-DE' });
  await page.goto(`/?folder=${home.id}`);
  await expect(row(page, 'old.txt').locator('time').last()).toHaveAttribute('title', '02.03.2020, 08:30');
});

test('the library loads under 250 kB of compressed script, all under a policy with a nonce', async ({
  app,
  adminPage: page,
}) => {
  const answer = await page.request.get('/');
  expect(answer.headers()['content-security-policy']).toMatch(/script-src 'self' 'nonce-/);
  const scripts: Promise<Buffer>[] = [];
  page.on(
    'response',
    (response) => response.request().resourceType() === 'script' && scripts.push(response.body()),
  );
  await visit(page, `/?folder=${(await newFolder(app.admin)).id}`);
  const bytes = (await Promise.all(scripts)).reduce((sum, script) => sum + gzipSync(script).length, 0);
  expect(bytes).toBeGreaterThan(50_000);
  expect(bytes).toBeLessThan(250_000);
});
