import { afterAll, expect, test } from 'vitest';
import { startApp } from '../../support';
import { cookieCaller, makers, ok, problem } from '../support/helpers';

// next-auth runs inside the portal, so this file needs `npm run build` first, as `npm test` does.
const app = await startApp();
afterAll(app.close);
const { admin } = app;
const { newFile, audit } = makers(app);

async function browserOf(user) {
  const browser = cookieCaller(app.url);
  await ok(browser.signIn(user));
  return browser;
}
const statusOf = async (browser) => (await browser.send('get', '/api/me')).status;

test("the session's user owns the lock", async () => {
  const [user, file] = [await app.newUser(), await newFile()];
  const browser = await browserOf({ ...user, email: ` ${user.email.toUpperCase()}` });
  expect(await ok(browser.send('put', `/api/file/${file.id}/lock`))).toMatchObject({ lockOwner: user.email });
});

test('signing out ends that session on the server, and every attempt is on record', async () => {
  const user = await app.newUser();
  expect((await cookieCaller(app.url).signIn({ ...user, password: 'mistaken' })).status).toBe(401);
  const [browser, other] = [await browserOf(user), await browserOf(user)];
  const cookie = browser.cookie();
  await browser.signOut();

  expect((await app.anonymous.get('/api/me', { headers: { cookie } })).status).toBe(401);
  expect(await statusOf(other)).toBe(200);
  expect(await audit({ type: 'session', actor: user.email })).toMatchObject(
    ['signed_out', 'signed_in', 'signed_in', 'sign_in_failed'].map((type) => ({
      type: `session.${type}`,
      address: '127.0.0.1',
    })),
  );
});

test('a new role counts at the next request, and a disabled user stays signed out', async () => {
  const user = await app.newUser();
  const browser = await browserOf(user);
  await ok(admin.patch(`/api/users/${user.id}`, { role: 'viewer' }));
  expect((await browser.send('post', '/api/file', { json: {} })).status).toBe(403);
  for (const disabled of [true, false]) {
    await ok(admin.patch(`/api/users/${user.id}`, { disabled }));
    expect(await statusOf(browser)).toBe(401);
  }
});

test('a new password ends the other sessions, and time ends them all', async () => {
  const user = await app.newUser();
  const [browser, other] = [await browserOf(user), await browserOf(user)];
  await ok(
    browser.send('put', '/api/me/password', {
      json: { currentPassword: user.password, newPassword: 'a newer password' },
    }),
  );
  expect([await statusOf(browser), await statusOf(other)]).toEqual([200, 401]);
  await app.sql("UPDATE sessions SET expires_at = now() - interval '1 second' WHERE user_id = $1", [user.id]);
  expect(await statusOf(browser)).toBe(401);
});

test('a write with the cookie from another origin is refused; with a token it is not', async () => {
  const browser = await browserOf(admin);
  const write = (headers) => browser.send('post', '/api/file', { json: {}, headers });
  for (const headers of [
    { origin: 'https://other.example' },
    { origin: 'null' },
    { 'sec-fetch-site': 'same-site' },
  ])
    expect(await write(headers)).toMatchObject(problem(403, 'forbidden', 'another origin'));
  await ok(write({ origin: app.url }));
  await ok(admin.post('/api/file', {}, { headers: { origin: 'https://other.example' } }));
});

test('the form is throttled like Basic, and says so', async () => {
  const user = await app.newUser();
  await Promise.all(
    Array.from({ length: 10 }, () => cookieCaller(app.url).signIn({ ...user, password: 'mistaken' })),
  );
  const browser = cookieCaller(app.url);
  expect((await browser.signIn(user)).body.url).toContain('error=rate_limited');
  expect(await statusOf(browser)).toBe(401);
});

test('behind a TLS proxy the cookie is secure, and still signs in', async () => {
  await app.restart({ PUBLIC_URL: 'https://documents.example' });
  const browser = cookieCaller(app.url);
  const cookies = (await browser.signIn(admin)).headers.getSetCookie();
  expect(cookies.find((line) => line.includes('session-token'))).toMatch(
    /^__Secure-.*HttpOnly; Secure; SameSite=Lax/i,
  );
  await ok(browser.send('post', '/api/file', { json: {}, headers: { origin: 'https://documents.example' } }));
});
