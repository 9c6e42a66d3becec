import { startApp } from '../support';
import {
  button,
  chooseFromMenu,
  confirm,
  downloadBy,
  pdfWith,
  startCheckIn,
  untilInteractive,
} from '../support/documents';
import { expect, test } from '../support/portal';

test('from the printed link to two versions of a PDF, each downloaded intact', async ({
  browser,
  watchForErrors,
}) => {
  const [original, changed] = [
    await pdfWith('The rent is 900 a month'),
    await pdfWith('The rent is 950 a month'),
  ];
  const app = await startApp({ admin: false });
  const context = await browser.newContext({ baseURL: app.url });
  watchForErrors(context);
  try {
    const page = await context.newPage();
    const [, link] = await app.printed(/Create the first admin at (\S+)\n/);
    await page.goto(link);
    await expect(button(page, 'Create the account')).toBeEnabled();
    await page.getByLabel('Your name').fill('Ada Example');
    await page.getByLabel('E-mail address').fill('ada@example.com');
    await page.getByLabel('Password', { exact: true }).fill('a long enough password');
    await page.getByLabel('Repeat the password').fill('a long enough password');
    await button(page, 'Create the account').click();
    await page.waitForURL('/');
    await untilInteractive(page);

    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      chooseFromMenu(page, 'Upload', 'Files'),
    ]);
    await chooser.setFiles({ name: 'Lease.pdf', mimeType: 'application/pdf', buffer: original });
    await page.getByRole('main').getByRole('link', { name: 'Lease.pdf' }).click();
    await expect(page.getByText('The rent is 900 a month')).toBeVisible();

    expect(await downloadBy(button(page, 'Check out'))).toEqual({ name: 'Lease.pdf', bytes: original });
    await expect(page.getByText('Checked out by you', { exact: true })).toBeVisible();
    await (await startCheckIn(page, 'Lease.pdf', changed)).getByLabel('Comment').fill('Higher rent');
    await confirm(page, 'Check in');
    await expect(page.getByText('The rent is 950 a month')).toBeVisible();

    await page.getByRole('tab', { name: 'Versions' }).click();
    for (const [version, bytes] of [
      ['1.1', changed],
      ['1.0', original],
    ]) {
      await button(page, `Actions for version ${version}`).click();
      expect(await downloadBy(page.getByRole('menuitem', { name: 'Download' }))).toEqual({
        name: 'Lease.pdf',
        bytes,
      });
    }
  } finally {
    await context.close();
    await app.close();
  }
});
