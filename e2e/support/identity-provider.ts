import http from 'node:http';
import { text } from 'node:stream/consumers';
import Provider from 'oidc-provider';
import { listenOnLoopback } from '@/storage/testing/ports';

const FORM = `<!doctype html><html lang="en"><title>Provider</title><link rel="icon" href="data:,">
<form method="post"><label>Subject <input name="subject"></label><button>Continue</button></form>`;

/** A real OpenID provider on loopback. Its form signs in any subject of `people`, and refuses others. */
export async function startIdentityProvider(appUrl: string) {
  const server = http.createServer();
  const issuer = `http://127.0.0.1:${await listenOnLoopback(server)}`;
  const client = { client_id: 'strongroom', client_secret: 'a client secret' };
  const people = new Map<string, object>();

  const provider = new Provider(issuer, {
    clients: [{ ...client, redirect_uris: [`${appUrl}/api/auth/callback/oidc`] }],
    claims: { email: ['email', 'email_verified'], profile: ['name'] },
    cookies: { keys: ['a cookie key'] },
    pkce: { required: () => true },
    // Its built-in pages load a font from another host.
    features: { devInteractions: { enabled: false } },
    findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, ...people.get(sub) }) }),
  });

  async function finishLogin(request: http.IncomingMessage, response: http.ServerResponse) {
    const accountId = new URLSearchParams(await text(request)).get('subject')!;
    if (!people.has(accountId))
      return provider.interactionFinished(request, response, { error: 'access_denied' });
    const grant = new provider.Grant({ accountId, clientId: client.client_id });
    grant.addOIDCScope('openid email profile');
    return provider.interactionFinished(request, response, {
      login: { accountId },
      consent: { grantId: await grant.save() },
    });
  }

  const serveProtocol = provider.callback();
  server.on('request', (request, response) => {
    if (!request.url?.startsWith('/interaction/')) return serveProtocol(request, response);
    if (request.method === 'POST') return finishLogin(request, response);
    response.writeHead(200, { 'content-type': 'text/html' }).end(FORM);
  });

  return {
    people,
    settings: {
      OIDC_ISSUER: issuer,
      OIDC_CLIENT_ID: client.client_id,
      OIDC_CLIENT_SECRET: client.client_secret,
    },
    close: () => server.close().closeAllConnections(),
  };
}
