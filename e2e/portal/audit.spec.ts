import { readFile } from 'node:fs/promises';
import { expectSoundInEveryLook } from '../support/every-look';
import { makers, ok } from '../support/makers';
import { expect, test } from '../support/portal';

test('an admin filters the log, reads a change, and exports what is shown', async ({
  app,
  adminPage: page,
}) => {
  const ann = await app.newUser();
  const file = await makers(app).newFile(null, 'one', 'Draft.txt', ann);
  await ok(
    ann.patch(`/api/file/${file.id}`, {
      name: 'Rahmenvertrag über die Lieferung von Ersatzteilen (endgültige Fassung).txt',
    }),
  );
  await ok(
    app.anonymous.get(`/api/shared/${(await ok(ann.post(`/api/file/${file.id}/shares`))).token}/content`),
  );
  const rows = page.getByRole('row').filter({ has: page.getByRole('button', { name: 'Details of entry' }) });

  await page.goto('/admin/audit');
  await page
    .getByRole('row', { name: /Details changed Rahmenvertrag/ })
    .getByRole('button')
    .click();
  await expect(page.getByRole('table', { name: 'Recorded values' })).toContainText(
    'nameDraft.txtRahmenvertrag',
  );
  await expectSoundInEveryLook(page, 'audit');

  await page.getByRole('button', { name: 'Only this document' }).click();
  await expect(rows).toHaveText([
    /Viewed or downloaded.*A visitorLink/,
    /Link created/,
    /Details changed/,
    /Document created.*Token “tests”/,
  ]);
  await page.getByLabel('Event').selectOption('Documents: all');
  await page.getByRole('button', { name: 'Filter', exact: true }).click();
  await expect(rows).toHaveCount(2);

  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('link', { name: 'Export CSV' }).click(),
  ]);
  expect((await readFile(await download.path(), 'utf8')).match(/"document\.\w+"/g)).toEqual([
    '"document.updated"',
    '"document.created"',
  ]);
});

test("days are the reader's own, and older entries load on request", async ({ app, pageFor }) => {
  await app.sql(
    "INSERT INTO events (at, type) SELECT '2021-03-01T20:00Z', 'token.revoked' FROM generate_series(1, 120)",
  );
  const page = await pageFor(app.admin, { timezoneId: 'Asia/Tokyo' });
  await page.goto('/admin/audit?to=2021-02-28T14:59:59Z');
  await expect(page.getByLabel('To', { exact: true })).toHaveValue('2021-02-28');
  await expect(page.getByText('No entries match')).toBeVisible();

  for (const end of ['From', 'To']) await page.getByLabel(end, { exact: true }).fill('2021-03-02');
  await page.getByRole('button', { name: 'Filter', exact: true }).click();
  await page.getByRole('button', { name: 'Show older' }).click();
  await expect(page.locator('tbody > tr')).toHaveCount(120);
});

test('a filter that is not valid is named, not dropped', async ({ adminPage: page }) => {
  await page.goto('/admin/audit?documentId=first');
  await expect(page.getByText('The filter “documentId” is not valid')).toBeVisible();
  await expect(page.getByRole('table')).toHaveCount(0);
});
