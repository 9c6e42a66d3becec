import sharp from 'sharp';
import { addVersions, button, pdfWith, visit } from '../support/documents';
import { expect, test } from '../support/portal';

const changesIn = (page) => page.getByRole('region', { name: 'Changes in the text' });

test('the timeline leads to what changed, word by word, side by side or inline', async ({
  app,
  adminPage: page,
}) => {
  const contents = [await pdfWith('Pay within thirty days'), await pdfWith('Pay within sixty days')];
  const [first, second] = await addVersions(app.admin, 'terms.pdf', contents);
  await app.admin.put(`/api/file/${second.id}`, { name: 'terms, final.pdf' });
  await visit(page, `/documents/${first.id}`);
  await page.getByRole('tab', { name: 'Versions' }).click();
  await page.getByRole('link', { name: 'Compare with 1.0' }).click();

  const changes = changesIn(page);
  await expect(changes.getByRole('paragraph')).toHaveText([
    'Pay within thirty days',
    'Pay within sixty days',
  ]);
  await expect(changes.getByRole('deletion')).toHaveText('thirty');
  await expect(changes.getByRole('insertion')).toHaveText('sixty');
  await expect(page.getByRole('region', { name: 'Changed details' })).toContainText(
    'terms.pdf terms, final.pdf',
  );

  await button(page, 'Inline').click();
  await button(page, 'Swap the two').click();
  await page.reload();
  await expect(changes.getByRole('paragraph')).toHaveCount(1);
  await expect(changes.getByRole('deletion')).toHaveText('sixty');
});

test('any two versions can be chosen, and unchanged text is folded until asked for', async ({
  app,
  adminPage: page,
}) => {
  const middle = Array.from({ length: 30 }, (_, at) => `Clause ${at}.`).join('\n');
  const text = (start, end) => `${start}\n${middle}\n${end}`;
  const [first] = await addVersions(app.admin, 'rules.txt', [text('a', 'b'), text('c', 'd'), text('a', 'b')]);
  await visit(page, `/documents/${first.id}/compare`);
  const changes = changesIn(page);
  await expect(changes.getByRole('status')).toHaveText('2 changes');
  await expect(changes).not.toContainText('Clause 15.');
  await button(changes, '26 unchanged lines').click();
  await expect(changes).toContainText('Clause 15.');
  await button(changes, 'Next change').click();
  await button(changes, 'Next change').click();
  await expect(changes.getByRole('insertion').last()).toBeInViewport();

  await page.getByLabel('Before').selectOption('1.0');
  await expect(page.getByText('the same, byte for byte')).toBeVisible();
});

test('images go side by side', async ({ app, adminPage: page }) => {
  const image = (width) =>
    sharp({ create: { width, height: 20, channels: 3, background: 'teal' } })
      .png()
      .toBuffer();
  const [first] = await addVersions(app.admin, 'plan.png', [await image(30), await image(40)]);
  await page.goto(`/documents/${first.id}/compare`);
  const shown = (version) =>
    page.getByRole('region', { name: `Preview of version ${version}` }).locator('img');
  await expect(shown('1.0')).toHaveJSProperty('naturalWidth', 30);
  await expect(shown('1.1')).toHaveJSProperty('naturalWidth', 40);
});

test('where there is no text to compare, the page gives the reason', async ({ app, adminPage: page }) => {
  const [first, second] = await addVersions(app.admin, 'data.bin', [
    Buffer.from([0, 1]),
    Buffer.from([0, 2]),
  ]);
  const diff = async () => (await app.admin.get(`/api/file/${second.id}/diff?against=${first.id}`)).body;
  await expect.poll(async () => (await diff()).status).toBe('no_text');
  await page.goto(`/documents/${first.id}/compare`);
  await expect(page.getByText((await diff()).message)).toBeVisible();
});
