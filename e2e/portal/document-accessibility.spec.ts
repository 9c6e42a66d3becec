import { addVersions, button, pdfWith, visit } from '../support/documents';
import { expect, expectAccessible, test } from '../support/portal';

const LOOKS = [
  { colorScheme: 'light', viewport: { width: 1280, height: 800 } },
  { colorScheme: 'dark', viewport: { width: 375, height: 700 } },
] as const;

async function check(page) {
  await expectAccessible(page);
  const overflow = await page.locator('main').evaluate((main) => main.scrollWidth - main.clientWidth);
  expect(overflow, 'the page scrolls sideways').toBe(0);
}

async function checkDialog(page, opener) {
  await button(page, opener).click();
  await page.getByRole('dialog').waitFor();
  await expectAccessible(page);
  await page.keyboard.press('Escape');
  await expect(button(page, opener)).toBeFocused();
}

for (const look of LOOKS) {
  const where = `${look.colorScheme} at ${look.viewport.width} px`;

  test(`the document and compare pages are accessible, ${where}`, async ({ app, pageFor }) => {
    const contents = [await pdfWith('Due in May'), await pdfWith('Due in June')];
    const [first, second] = await addVersions(app.admin, `${'א'.repeat(200)}.pdf`, contents);
    await app.admin.put(`/api/file/${second.id}`, {
      summary: 'x'.repeat(300),
      tags: ['due'],
      properties: { n: 1 },
    });
    await app.admin.put(`/api/file/${second.id}/lock`);
    const page = await pageFor(app.admin, look);

    await visit(page, `/documents/${first.id}`);
    await page.getByText('Due in June').waitFor();
    await check(page);
    await checkDialog(page, 'Check in');
    await checkDialog(page, 'Edit details');
    await page.getByRole('tab', { name: 'Activity' }).click();
    await page.getByText('checked it out').waitFor();
    await check(page);

    await visit(page, `/documents/${first.id}?version=${first.id}`);
    await check(page);
    await page.getByRole('link', { name: 'Compare with current' }).click();
    await page.getByText('1 word added').waitFor();
    await check(page);
  });

  test(`the account, users and locks pages are accessible, ${where}`, async ({ app, pageFor }) => {
    const holder = await app.newUser('editor', { name: 'N'.repeat(200) });
    const [file] = await addVersions(holder, `${'long'.repeat(50)}.txt`, ['1']);
    await holder.put(`/api/file/${file.id}/lock`);
    const page = await pageFor(app.admin, look);
    for (const [path, opener] of [
      ['/account', 'New token'],
      ['/admin/users', 'Invite a user'],
      ['/admin/locks'],
    ]) {
      await visit(page, path);
      await check(page);
      if (opener) await checkDialog(page, opener);
    }
  });
}
