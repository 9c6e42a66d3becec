import { execSync } from 'node:child_process';
import type { Caller } from '../support/caller';
import { addVersions, button, confirm, visit } from '../support/documents';
import { expect, test } from '../support/portal';

test('changing the password needs the current one, and ends the other sessions', async ({ app, pageFor }) => {
  const user = await app.newUser('viewer');
  const [page, elsewhere] = [await pageFor(user), await pageFor(user)];
  await visit(page, '/account');
  async function change(current, next, repeated) {
    await page.getByLabel('Current password').fill(current);
    await page.getByLabel('New password', { exact: true }).fill(next);
    await page.getByLabel('Repeat the new password').fill(repeated);
    await button(page, 'Change password').click();
  }

  await change(user.password, 'a new password', 'a new passwort');
  await expect(page.getByText('The two are not the same.')).toBeVisible();
  await change('not the password', 'a new password', 'a new password');
  await expect(page.getByText('The current password is wrong.')).toBeVisible();
  await change(user.password, 'a new password', 'a new password');
  await expect(page.getByText('Your password is changed.')).toBeVisible();

  expect((await app.signIn(user.email, 'a new password')).id).toBe(user.id);
  await elsewhere.goto('/account');
  await expect(elsewhere).toHaveURL(/\/signin/);
});

test("a new token's curl line works as it stands, until the token is revoked", async ({ app, pageFor }) => {
  const user = await app.newUser();
  await addVersions(user, 'listed.txt', ['1']);
  const page = await pageFor(user);
  await visit(page, '/account');
  await button(page, 'New token').click();
  await page.getByRole('dialog').getByLabel('Name').fill('Scanner');
  await page.getByRole('dialog').getByLabel('Access').selectOption('Read only');
  await button(page, 'Create token').click();

  const token = await page.getByRole('textbox', { name: 'Token', exact: true }).inputValue();
  const curl = await page.getByLabel('curl command').inputValue();
  const listed = JSON.parse(String(execSync(curl, { stdio: 'pipe' })));
  expect(listed[0]).toHaveProperty('documentId');
  expect((await app.withToken(token).post('/api/file', { name: 'no' })).status).toBe(403);
  await confirm(page, 'Done');
  expect(await page.content()).not.toContain(token);

  await button(page, 'Revoke Scanner').click();
  await confirm(page, 'Revoke');
  await expect(page.getByText('Scanner')).toBeHidden();
  expect((await app.withToken(token).get('/api/me')).status).toBe(401);
});

test('a token names its maker, and is revoked with it only on request', async ({ app, pageFor }) => {
  const user = await app.newUser();
  const make = async (maker: Caller, name: string) =>
    app.withToken((await maker.post('/api/tokens', { name })).body.token);
  const rotated = await make(await make(user, 'Old'), 'Rotated');
  const grandchild = await make(await make(await make(user, 'Leaked'), 'Child'), 'Grandchild');
  const page = await pageFor(user);
  await visit(page, '/account');

  await button(page, 'Revoke Old').click();
  await confirm(page, 'Revoke');
  await expect(page.getByText('Made with the token “Old”, which has been revoked')).toBeVisible();
  expect((await rotated.get('/api/me')).status).toBe(200);

  await button(page, 'Revoke Leaked').click();
  await page.getByLabel('Also revoke the 2 tokens made with it.').check();
  await confirm(page, 'Revoke');
  await expect(button(page, 'Revoke Grandchild')).toBeHidden();
  expect((await grandchild.get('/api/me')).status).toBe(401);
});
