import { randomUUID } from 'node:crypto';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { startApp } from '../../support';
import { startIdentityProvider } from '../../support/identity-provider';

// Each provider that is made warns that it keeps its state in memory.
const warnings = vi.spyOn(console, 'warn').mockImplementation(() => {});
afterAll(() => warnings.mockRestore());

// next-auth runs inside the portal, so this file needs `npm run build` first, as `npm test` does.
const app = await startApp();
const provider = await startIdentityProvider(app.url);
afterAll(() => app.close().finally(provider.close));
await app.restart(provider.settings);

/** Follows the redirects as a browser would. Gives "signed in", or the sign-in page's error. */
async function signOn(habits, claims: object = { email_verified: true }) {
  const subject = randomUUID();
  const email = `${subject}@example.com`;
  await app.admin.post('/api/users', { email });
  provider.behave(habits);
  provider.people.set(subject, { email, ...claims });

  const jar = new Map();
  async function visit(url: string, form?: Record<string, string>) {
    const response = await fetch(url, {
      redirect: 'manual',
      headers: { cookie: [...jar.values()].join('; ') },
      ...(form && { method: 'POST', body: new URLSearchParams(form) }),
    });
    for (const cookie of response.headers.getSetCookie()) jar.set(cookie.split('=')[0], cookie.split(';')[0]);
    return response;
  }
  const { csrfToken } = await (await visit(`${app.url}/api/auth/csrf`)).json();
  let url = new URL('/api/auth/signin/oidc', app.url);
  while (url.origin !== app.url || url.pathname.startsWith('/api/auth/')) {
    const forms = { '/api/auth/signin/oidc': { csrfToken }, '/interaction': { subject } };
    const form = Object.entries(forms).find(([path]) => url.pathname.startsWith(path))?.[1];
    const response = await visit(url.href, form);
    const body = await response.text();
    expect(response.headers.get('location'), body).not.toBeNull();
    url = new URL(response.headers.get('location'), url);
  }
  const me = await (await visit(`${app.url}/api/me`)).json();
  return me.email === email ? 'signed in' : url.searchParams.get('error');
}

test.each(['RS256', 'RS512', 'PS256', 'ES256', 'ES384', 'ES512', 'EdDSA', 'HS256'])(
  'an ID token signed with %s is accepted, wherever discovery lists that',
  async (algorithm) => {
    expect(await signOn({ algorithm, listed: ['PS384', algorithm, 'RS256'] })).toBe('signed in');
  },
);

test('an algorithm that discovery does not list is refused, except the standard RS256', async () => {
  expect(await signOn({ algorithm: 'HS256', listed: ['ES256'] })).toBe('OAuthCallback');
  await app.printed(/signed with HS256/);
  expect(await signOn({ algorithm: 'RS256', listed: [] })).toBe('signed in');
});

test('an ID token without a signature is refused, even if discovery lists "none"', async () => {
  const header = Buffer.from('{"alg":"none"}').toString('base64url');
  const alterIdToken = (token: string) => `${header}.${token.split('.')[1]}.`;
  expect(await signOn({ listed: ['none', 'RS256'], alterIdToken })).toBe('OAuthCallback');
});

test.each(['ES256', 'HS256'])('a wrong %s signature is refused', async (algorithm) => {
  const alterIdToken = (token: string) =>
    token.replace(/\.(.)([^.]*)$/, (_, first, rest) => `.${first === 'A' ? 'B' : 'A'}${rest}`);
  expect(await signOn({ algorithm, alterIdToken })).toBe('OAuthCallback');
});

// Entra ID sends no email_verified, and xms_edov only in the ID token. Authentik sends email_verified: false.
const entra = (xms_edov?: unknown) => signOn({ idTokenClaims: { xms_edov } }, {});
const authentik = () => signOn({ idTokenClaims: {} }, { email_verified: false });

test('by default only email_verified vouches for an address', async () => {
  expect(await entra(true)).toBe('sso_unverified');
  expect(await authentik()).toBe('sso_unverified');
});

describe('with OIDC_TRUST_EMAIL=domain-verified', () => {
  beforeAll(() => app.restart({ OIDC_TRUST_EMAIL: 'domain-verified' }));

  test.each([true, 'true', '1'])('xms_edov %j vouches for an address', async (value) => {
    expect(await entra(value)).toBe('signed in');
  });

  test.each([false, 'false', '0', undefined])('xms_edov %j does not', async (value) => {
    expect(await entra(value)).toBe('sso_unverified');
  });

  test('email_verified still counts, either way', async () => {
    expect(await signOn({})).toBe('signed in');
    expect(await signOn({ idTokenClaims: { xms_edov: true } }, { email_verified: false })).toBe(
      'sso_unverified',
    );
  });

  test("the ID token's flag does not vouch for an address from the user info", async () => {
    expect(await signOn({ idTokenClaims: { xms_edov: true, email: undefined } }, {})).toBe('sso_unverified');
  });
});

describe('with OIDC_TRUST_EMAIL=always', () => {
  beforeAll(() => app.restart({ OIDC_TRUST_EMAIL: 'always' }));

  test('any address that the provider sends counts', async () => {
    expect(await authentik()).toBe('signed in');
    expect(await entra()).toBe('signed in');
  });

  test('an address that is only in the ID token counts', async () => {
    const { email } = await app.newUser();
    await signOn({ idTokenClaims: { email } }, { email: undefined });
    expect(
      await app.sql('SELECT 1 FROM identities JOIN users ON users.id = user_id WHERE email = $1', [email]),
    ).toHaveLength(1);
  });

  test('someone without an address is told so', async () => {
    expect(await signOn({}, { email: undefined })).toBe('sso_no_email');
  });
});
