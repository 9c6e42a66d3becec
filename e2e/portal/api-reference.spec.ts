import { expect, expectAccessible, test } from '../support/portal';

for (const [colorScheme, width] of [
  ['light', 1280],
  ['dark', 375],
] as const) {
  test(`the reference shows every operation, with no outside host (${colorScheme}, ${width} px)`, async ({
    app,
    pageFor,
  }) => {
    const page = await pageFor(await app.newUser('viewer'), {
      colorScheme,
      viewport: { width, height: 900 },
    });
    const origins = new Set();
    page.on('request', (request) => origins.add(new URL(request.url()).origin));
    const { paths, webhooks } = (await app.anonymous.get('/api/openapi.json')).body;
    const rows = page.locator('details[id]');

    await page.goto('/api-reference#checkIn');
    await expect(rows).toHaveCount(Object.values({ ...paths, ...webhooks }).flatMap(Object.keys).length);
    const checkIn = page.locator('#checkIn');
    await expect(checkIn.getByText('Idempotency-Key')).toBeInViewport();
    await expect(checkIn.getByRole('textbox')).toHaveValue(
      new RegExp(`^curl -X POST '${app.url}/api/file/ID/checkin'`),
    );
    await checkIn.getByText('application/json: File').click();
    await expect(checkIn.getByText('lockOwner')).toBeVisible();

    await page.getByLabel('Filter operations').fill('post checkin');
    await expect(rows).toHaveCount(1);
    await expectAccessible(page);
    expect([...origins]).toEqual([app.url]);
  });
}
