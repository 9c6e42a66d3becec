import { expectSoundInEveryLook } from '../support/every-look';
import { startIdentityProvider } from '../support/identity-provider';
import { makers, ok } from '../support/makers';
import { expect, test } from '../support/portal';

// Options of its own give this file an app of its own, whose settings it can change.
test.use({ appOptions: { env: { OIDC_NAME: 'Example ID' } } });

let provider;
test.beforeAll(async ({ app }) => {
  provider = await startIdentityProvider(app.url);
  await app.restart(provider.settings);
});
test.afterAll(() => provider?.close());

const verified = (email, name?) => ({ email, email_verified: true, name });
const accountOf = async (page) => (await (await page.request.get('/api/me')).json()).email;

async function signOn(pageFor, subject, claims?, path = '/account') {
  if (claims) provider.people.set(subject, claims);
  const page = await pageFor(null);
  await page.goto(path);
  await page.getByRole('button', { name: 'Continue with Example ID' }).click();
  await page.getByLabel('Subject').fill(subject);
  await page.getByRole('button', { name: 'Continue' }).click();
  await page.waitForURL((url) => url.origin !== provider.settings.OIDC_ISSUER);
  return page;
}

async function expectTurnedAway(page, why) {
  await expect(page.getByRole('alert').filter({ hasText: why })).toBeVisible();
  expect(await accountOf(page)).toBeUndefined();
}

test('by default nobody gets an account', async ({ app, pageFor }) => {
  const page = await signOn(pageFor, 'newcomer', verified('newcomer@example.com'));
  await expectTurnedAway(page, 'There is no account');
  await expectSoundInEveryLook(page, 'turned-away');
  expect(await makers(app).audit({ limit: 1 })).toMatchObject([
    {
      type: 'session.sign_in_failed',
      actor: 'newcomer@example.com',
      after: { method: 'oidc', reason: 'sso_no_account' },
    },
  ]);
});

test('an unverified address never links to an account', async ({ app, pageFor }) => {
  for (const email_verified of [false, undefined])
    await expectTurnedAway(
      await signOn(pageFor, 'unverified', { email: app.admin.email, email_verified }),
      'has not verified',
    );
  expect(await app.sql("SELECT * FROM identities WHERE subject = 'unverified'")).toEqual([]);
});

test('a verified address links once; after that only the subject counts', async ({ app, pageFor }) => {
  const { id, email } = await ok(app.admin.post('/api/users', { email: 'ann@example.com' }));
  const page = await signOn(pageFor, 'ann', verified('Ann@Example.com'));
  await expect(page).toHaveURL(`${app.url}/account`);
  expect(await accountOf(page)).toBe(email);
  expect(await makers(app).audit({ limit: 2 })).toMatchObject([
    { type: 'session.signed_in', after: { method: 'oidc' } },
    { type: 'user.identity_linked', after: { subject: 'ann' } },
  ]);

  expect(await accountOf(await signOn(pageFor, 'ann', verified(app.admin.email)))).toBe(email);
  await expectTurnedAway(await signOn(pageFor, 'another-ann', verified(email)), 'linked to someone else');
  await ok(app.admin.delete(`/api/users/${id}/identities`));
  expect(await accountOf(page)).toBeUndefined();
  expect(await accountOf(await signOn(pageFor, 'another-ann'))).toBe(email);

  await ok(app.admin.patch(`/api/users/${id}`, { disabled: true }));
  await expectTurnedAway(await signOn(pageFor, 'another-ann'), 'is disabled');
});

test('a refusal at the provider is explained', async ({ pageFor }) => {
  await expectTurnedAway(await signOn(pageFor, 'unknown'), 'the provider refused');
});

test('by setting, verified people of a domain get an account with the chosen role', async ({
  app,
  pageFor,
}) => {
  await app.restart({ OIDC_NEW_USER_ROLE: 'viewer', OIDC_ALLOWED_DOMAINS: 'Example.org' });
  await expectTurnedAway(await signOn(pageFor, 'eve', verified('eve@notexample.org')), 'There is no account');
  await expectTurnedAway(await signOn(pageFor, 'eve', { email: 'eve@example.org' }), 'has not verified');
  const page = await signOn(pageFor, 'zoe', verified('zoe@example.org', 'Zoë Łącka'));
  expect(await (await page.request.get('/api/me')).json()).toMatchObject({
    name: 'Zoë Łącka',
    role: 'viewer',
  });
});

test('when the provider is down the page says so, and passwords still work', async ({ app, pageFor }) => {
  provider.close();
  const page = await pageFor(null);
  await page.goto('/signin');
  await page.getByRole('button', { name: 'Continue with Example ID' }).click();
  await expectTurnedAway(page, 'could not be reached');
  expect(await accountOf(await pageFor(app.admin))).toBe(app.admin.email);
});
