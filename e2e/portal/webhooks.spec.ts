import { Webhook } from 'standardwebhooks';
import { expect, expectAccessible, test } from '../support/portal';
import { startReceiver } from '../support/receiver';

test.use({ appOptions: { env: { WEBHOOK_ALLOW_PRIVATE: 'true', WEBHOOK_RETRY_SECONDS: '3600' } } });

for (const [colorScheme, width] of [
  ['light', 1280],
  ['dark', 375],
] as const) {
  test(`an admin creates, tests, resends and deletes a webhook (${colorScheme}, ${width} px)`, async ({
    app,
    pageFor,
  }) => {
    const receiver = await startReceiver((response) => response.writeHead(500).end());
    try {
      const page = await pageFor(app.admin, { colorScheme, viewport: { width, height: 900 } });
      const button = (name) => page.getByRole('button', { name, exact: true });
      await page.goto('/admin/webhooks');
      await expect(page.getByText('No webhooks yet')).toBeVisible();

      await expect(async () => {
        await button('New webhook').click();
        await expect(page.getByRole('dialog')).toBeVisible({ timeout: 2000 });
      }).toPass();
      await page.getByLabel('Address').fill(receiver.url);
      await page.getByLabel('Description').fill('Billing <b>system</b>');
      await page.getByLabel('Only some changes').check();
      await button('Create').click();
      await expect(page.getByText('Choose at least one kind of change.')).toBeVisible();
      await expectAccessible(page);
      await page.getByLabel('document.created').check();
      await button('Create').click();
      const secret = await page.getByRole('textbox', { name: 'Signing secret' }).inputValue();
      await button('Done').click();
      await expect(page.getByRole('heading', { name: 'Billing <b>system</b>' })).toBeVisible();

      await button('Send test').click();
      const log = page.getByRole('list', { name: 'Deliveries' });
      await expect(log).toContainText('The receiver answered 500.');
      receiver.respond = (response) => response.end();
      await button('Resend').click();
      await expect(log).toContainText('Delivered');
      const { body, headers } = receiver.received[1];
      expect(new Webhook(secret).verify(body, headers)).toMatchObject({ type: 'webhook.test' });

      await app.admin.post('/api/file', { name: 'Invoice 2041.pdf' });
      await expect(log).toContainText('document.created Invoice 2041.pdf');
      await expectAccessible(page);

      await button('More actions').click();
      await page.getByRole('menuitem', { name: 'Switch off' }).click();
      await expect(button('Send test')).toBeDisabled();
      await button('More actions').click();
      await page.getByRole('menuitem', { name: 'Delete' }).click();
      await button('Delete').click();
      await expect(page.getByText('No webhooks yet')).toBeVisible();
    } finally {
      receiver.close();
    }
  });
}
