import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { basic, createCaller, startApp } from '../../support';
import { makers, ok, problem } from '../support/helpers';

const app = await startApp({ env: { TRUSTED_PROXIES: '1' } });
afterAll(app.close);
const { admin, anonymous } = app;
const { audit } = makers(app);

const secretOf = (link) => new URL(link.url).searchParams.get('token');
const tryPassword = (email, password, from = '192.0.2.1') =>
  createCaller(app.url, basic(email, password)).post(
    '/api/tokens',
    { name: 't' },
    { headers: { 'x-forwarded-for': from } },
  );

test('the set-up link makes one admin, once, and nothing else does', async () => {
  const fresh = await startApp({ admin: false });
  onTestFinished(fresh.close);
  const [, token] = await fresh.printed(/setup\?token=([\w-]+)/);
  const person = (email) => ({ email, name: 'First', password: 'a long password' });
  const setUp = (email, secret = token) =>
    fresh.anonymous.post('/api/setup', { token: secret, ...person(email) });

  expect(await setUp('a@example.com', 'not the token')).toMatchObject(problem(404, 'not_found'));
  const answers = await Promise.all([setUp('a@example.com'), setUp('b@example.com')]);
  expect(answers.map(({ status }) => status).sort()).toEqual([201, 404]);
  expect(await fresh.sql('SELECT role FROM users')).toEqual([{ role: 'admin' }]);
  expect((await setUp('c@example.com')).status).toBe(404);
});

describe('users', () => {
  test('an address ignores case and surrounding spaces, and a password its Unicode form', async () => {
    const user = await ok(
      admin.post('/api/users', { email: ' Zoe@Example.COM ', password: 'caf\u00e9: au lait' }),
    );
    expect(user).toMatchObject({ email: 'zoe@example.com', name: 'zoe', role: 'editor' });
    expect((await tryPassword('ZOE@example.com ', 'cafe\u0301: au lait')).status).toBe(201);
    expect(await admin.post('/api/users', { email: 'zoe@EXAMPLE.com' })).toMatchObject(
      problem(409, 'already_exists'),
    );
  });

  test.each([
    [{ email: 'nobody' }, 'email'],
    [{ email: 'a@example.com', password: 'short' }, 'password'],
    [{ email: 'a@example.com', role: 'owner' }, 'role'],
    [{ email: 'a@example.com', name: 'a\0b' }, 'name'],
  ])('%j is refused, naming the field', async (user, field) => {
    expect(await admin.post('/api/users', user)).toMatchObject(problem(400, 'invalid_request', field));
  });

  test('no password, token or link is stored or logged as it is', async () => {
    const account = { email: 'hashed@example.com', password: 'a password of their own' };
    await ok(admin.post('/api/users', account));
    const user = await app.signIn(account.email, account.password);
    const link = await ok(admin.post(`/api/users/${user.id}/reset-link`));
    const tables = ['users', 'tokens', 'account_links', 'events', 'throttles'];
    const stored = JSON.stringify(
      await Promise.all(tables.map((table) => app.sql(`SELECT * FROM ${table}`))),
    );
    expect(stored).toContain('scrypt$16384$');
    for (const secret of [user.password, user.token, secretOf(link)])
      expect(stored + app.output()).not.toContain(secret);
  });

  test('a new role, and being disabled, count at the next request', async () => {
    const user = await app.newUser('editor');
    await ok(admin.patch(`/api/users/${user.id}`, { role: 'viewer' }));
    expect((await user.post('/api/file', {})).status).toBe(403);
    await ok(admin.patch(`/api/users/${user.id}`, { disabled: true }));
    expect((await user.get('/api/me')).status).toBe(401);
    expect((await tryPassword(user.email, user.password)).status).toBe(401);
    await ok(admin.patch(`/api/users/${user.id}`, { disabled: false }));
    expect((await user.get('/api/me')).body).toMatchObject({ role: 'viewer', scope: 'read' });
  });

  test('the last admin stays, also when two remove each other at once', async () => {
    for (const change of [{ role: 'editor' }, { disabled: true }])
      expect(await admin.patch(`/api/users/${admin.id}`, change)).toMatchObject(problem(409, 'last_admin'));

    const other = await app.newUser('admin');
    await Promise.all([
      admin.patch(`/api/users/${other.id}`, { role: 'editor' }),
      other.patch(`/api/users/${admin.id}`, { role: 'editor' }),
    ]);
    expect(await app.sql("SELECT id FROM users WHERE role = 'admin'")).toHaveLength(1);
    await app.sql("UPDATE users SET role = 'admin' WHERE id = $1", [admin.id]);
  });

  test('an invitation works once, and a newer link or expiry ends it', async () => {
    const { id, email, invitation } = await ok(admin.post('/api/users', { email: 'invited@example.com' }));
    const use = (link) =>
      anonymous.post('/api/password', { token: secretOf(link), password: 'chosen by me' });
    expect((await tryPassword(email, '')).status).toBe(401);

    const expired = await ok(admin.post(`/api/users/${id}/reset-link`));
    expect((await use(invitation)).status).toBe(404);
    await app.sql('UPDATE account_links SET expires_at = now() WHERE user_id = $1', [id]);
    expect((await use(expired)).status).toBe(404);

    const link = await ok(admin.post(`/api/users/${id}/reset-link`));
    expect((await use(link)).body).toEqual({ email });
    expect((await use(link)).status).toBe(404);
    expect((await tryPassword(email, 'chosen by me')).status).toBe(201);
  });

  test('changing a password needs the current one', async () => {
    const user = await app.newUser();
    const change = (currentPassword) =>
      user.put('/api/me/password', { currentPassword, newPassword: 'a newer password' });
    expect(await change('mistaken')).toMatchObject(problem(400, 'invalid_request', 'current password'));
    await ok(change(user.password));
    expect((await tryPassword(user.email, user.password)).status).toBe(401);
    expect((await tryPassword(user.email, 'a newer password')).status).toBe(201);
  });
});

describe('tokens', () => {
  test('a token is shown once, and stops at its revocation or expiry', async () => {
    const expiresAt = Date.now() + 3_600_000;
    const [revoked, expired] = [
      await ok(admin.post('/api/tokens', { name: 'a' })),
      await ok(admin.post('/api/tokens', { name: 'b', expiresAt })),
    ];
    expect(JSON.stringify(await ok(admin.get('/api/tokens')))).not.toContain(revoked.token);
    for (const { token } of [revoked, expired]) await ok(app.withToken(token).get('/api/me'));

    await ok(admin.delete(`/api/tokens/${revoked.id}`));
    await app.sql("UPDATE tokens SET expires_at = now() - interval '1 second' WHERE id = $1", [expired.id]);
    for (const { token } of [revoked, expired])
      expect(await app.withToken(token).get('/api/me')).toMatchObject(problem(401, 'unauthenticated'));
    expect(await admin.post('/api/tokens', { name: 'c', expiresAt: '2020-01-01' })).toMatchObject(
      problem(400, 'invalid_request', 'expiresAt'),
    );
  });

  test('a token made with a token does not outlive it', async () => {
    const parent = await ok(admin.post('/api/tokens', { name: 'parent', expiresAt: Date.now() + 3_600_000 }));
    const child = await ok(app.withToken(parent.token).post('/api/tokens', { name: 'child' }));
    expect(child.expiresAt).toBe(parent.expiresAt);
  });

  test('a password opens only the route that makes tokens', async () => {
    expect((await createCaller(app.url, basic(admin.email, admin.password)).get('/api/me')).status).toBe(401);
  });
});

describe('failed sign-ins', () => {
  test('a wrong password and an unknown address read the same, and both are recorded', async () => {
    const answers = [
      await tryPassword(admin.email, 'mistaken'),
      await tryPassword('nobody@example.com', 'mistaken'),
    ];
    expect(answers[0].body).toEqual(answers[1].body);
    expect(await audit({ type: 'session.sign_in_failed', limit: 2 })).toMatchObject([
      { actor: 'nobody@example.com', address: '192.0.2.1' },
      { actor: admin.email },
    ]);
  });

  test('a password typed as the address is not recorded', async () => {
    expect((await tryPassword('my secret phrase', '')).status).toBe(401);
    expect(await audit({ limit: 1 })).toMatchObject([
      { type: 'session.sign_in_failed', actor: null, subject: null },
    ]);
  });

  test('ten failures, even at once, stop that account from that address only, for a while', async () => {
    const { email, password } = await app.newUser();
    const answers = await Promise.all(Array.from({ length: 13 }, () => tryPassword(email, 'mistaken')));
    expect(answers.map(({ status }) => status).sort()).toEqual([...Array(10).fill(401), 429, 429, 429]);

    const refused = await tryPassword(email, password);
    expect(refused).toMatchObject(problem(429, 'rate_limited', 'Try again'));
    expect(Number(refused.headers.get('retry-after'))).toBeGreaterThan(0);
    expect((await tryPassword(email, password, '192.0.2.2')).status).toBe(201);

    await app.sql("UPDATE throttles SET resets_at = now() - interval '1 second'");
    expect((await tryPassword(email, password)).status).toBe(201);
  });
});
