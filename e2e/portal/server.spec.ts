import { startApp } from '../support';
import { expect, test } from '../support/portal';

const CLAIMS = { headers: { 'x-forwarded-host': 'documents.example.com', 'x-forwarded-proto': 'https' } };

async function signInOrigin(app) {
  const { body } = await app.anonymous.get('/api/auth/providers', CLAIMS);
  return new URL(body.credentials.callbackUrl).origin;
}

test('sign-in believes forwarded headers only behind a trusted proxy, and PUBLIC_URL above all', async () => {
  const app = await startApp({ admin: false, env: { NEXTAUTH_URL: 'http://stale.example.com' } });
  try {
    expect(await signInOrigin(app)).toBe(app.url);
    await app.restart({ TRUSTED_PROXIES: '1' });
    expect(await signInOrigin(app)).toBe('https://documents.example.com');
    await app.restart({ PUBLIC_URL: 'https://files.example.com' });
    expect(await signInOrigin(app)).toBe('https://files.example.com');
  } finally {
    await app.close();
  }
});

test("each page has a nonce of its own, on every script, whatever the request's headers say", async ({
  app,
}) => {
  const nonces = [];
  for (const headers of [{}, { 'x-nonce': 'mine', 'content-security-policy': "script-src 'nonce-mine'" }]) {
    const page = await fetch(app.url, { headers });
    const [, nonce] = page.headers.get('content-security-policy').match(/'nonce-([^']+)'/);
    const scripts = (await page.text()).match(/<script[^>]*>/g);
    expect(scripts.filter((tag) => !tag.includes(`nonce="${nonce}"`))).toEqual([]);
    nonces.push(nonce);
  }
  expect(new Set([...nonces, 'mine']).size).toBe(3);
});
