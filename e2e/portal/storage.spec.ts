import { fileForm, startApp } from '../support';
import { expect, expectAccessible, signIn, test } from '../support/portal';

test('an admin sees what is stored, what was saved and what failed, and can run a failed job again', async ({
  page,
}, testInfo) => {
  // Its own, since the figures are those of the whole installation.
  const app = await startApp();
  try {
    const upload = async (letter: string, size: number) =>
      (await app.admin.post('/api/file', fileForm('a.bin', letter.repeat(size), {}, 'application/x-data')))
        .body;
    const [first] = [await upload('a', 300_000), await upload('b', 600_000), await upload('b', 600_000)];
    await app.admin.post(`/api/file/${first.id}/checkin`, fileForm('a.bin', 'c'.repeat(200_000)));
    await app.admin.delete(`/api/file/${(await upload('d', 100_000)).id}`);
    await app.sql('UPDATE blobs SET damaged = true WHERE size = 100000');
    await app.runJob('expire-trash');
    await app.sql(
      "INSERT INTO job_failures (name, error, failures) VALUES ('expire-trash', 'It <b>broke</b>.', 3)",
    );

    await signIn(page.context(), app.url, app.admin);
    await page.goto(`${app.url}/admin/storage`);
    const figure = (label: string) =>
      page.locator('dl > div').filter({ has: page.getByText(label, { exact: true }) });
    await expect(figure('Stored')).toContainText('1.2 MB4 documents, 5 versions');
    await expect(figure('Saved by deduplication')).toContainText('600 kB33%');
    await expect(figure('Earlier versions')).toContainText('300 kB');
    await expect(figure('Last backup')).toContainText('Never');
    await expect(page.getByText('1 stored file is missing or damaged')).toBeVisible();
    await expect(page.getByRole('list', { name: 'Failed jobs' })).toContainText('It <b>broke</b>.3 failures');

    for (const colorScheme of ['light', 'dark'] as const) {
      await page.emulateMedia({ colorScheme });
      await expect(page.locator('html')).toHaveCSS('color-scheme', colorScheme);
      for (const viewport of [
        { width: 1280, height: 900 },
        { width: 375, height: 1400 },
      ]) {
        await page.setViewportSize(viewport);
        await expectAccessible(page);
        await page.screenshot({ path: testInfo.outputPath(`${colorScheme}-${viewport.width}.png`) });
      }
    }

    await page.getByRole('button', { name: 'Run now' }).click();
    await expect(page.getByText('No job is failing.')).toBeVisible();
  } finally {
    await page.close();
    await app.close();
  }
});

test('an admin is told when the jobs have stalled, and why', async ({ page }, testInfo) => {
  const app = await startApp();
  try {
    await app.sql('ALTER VIEW graphile_worker.jobs RENAME TO mislaid');
    await expect
      .poll(async () => (await app.anonymous.get('/api/health')).body.jobs, { timeout: 60_000 })
      .toBe('stalled');
    await signIn(page.context(), app.url, app.admin);
    await page.goto(`${app.url}/admin/storage`);
    await expect(page.getByText('Background jobs have stalled')).toBeVisible();
    await expect(page.getByText('The cause:')).toContainText('does not exist');
    await expect(page.getByText('No job is failing.')).toHaveCount(0);
    await expectAccessible(page);
    await page.screenshot({ path: testInfo.outputPath('stalled.png') });
  } finally {
    await page.close();
    await app.close();
  }
});

test('the storage page does not exist for an editor', async ({ app, pageFor }) => {
  const page = await pageFor(await app.newUser('editor'));
  expect((await page.goto('/admin/storage'))?.status()).toBe(404);
  await expect(page.getByText('Saved by deduplication')).toHaveCount(0);
});
