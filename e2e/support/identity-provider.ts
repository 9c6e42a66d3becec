import { generateKeyPairSync } from 'node:crypto';
import http from 'node:http';
import { text } from 'node:stream/consumers';
import Provider, { type SigningAlgorithm } from 'oidc-provider';
import { listenOnLoopback } from '@/storage/testing/ports';

const FORM = `<!doctype html><html lang="en"><title>Provider</title><link rel="icon" href="data:,">
<form method="post"><label>Subject <input name="subject"></label><button>Continue</button></form>`;

/** The ways in which providers differ. */
interface Habits {
  algorithm?: SigningAlgorithm;
  /** The algorithms that discovery lists. */
  listed?: string[];
  /** With these, the ID token holds the person's claims, and these too. Without, only the user info does. */
  idTokenClaims?: object;
  alterIdToken?: (token: string) => string;
}

/** A real OpenID provider on loopback. Its form signs in any subject of `people`, and refuses others. */
export async function startIdentityProvider(appUrl: string) {
  const server = http.createServer();
  const issuer = `http://127.0.0.1:${await listenOnLoopback(server)}`;
  const client = { client_id: 'strongroom', client_secret: 'a client secret' };
  const people = new Map<string, object>();

  const keys = [
    generateKeyPairSync('rsa', { modulusLength: 2048 }),
    ...['P-256', 'P-384', 'P-521'].map((namedCurve) => generateKeyPairSync('ec', { namedCurve })),
    generateKeyPairSync('ed25519'),
  ].map(({ privateKey }) => privateKey.export({ format: 'jwk' }));

  function create({ algorithm = 'RS256', listed = [algorithm], idTokenClaims, alterIdToken }: Habits) {
    const created = new Provider(issuer, {
      clients: [
        {
          ...client,
          redirect_uris: [`${appUrl}/api/auth/callback/oidc`],
          id_token_signed_response_alg: algorithm,
        },
      ],
      jwks: { keys },
      enabledJWA: { idTokenSigningAlgValues: [algorithm] },
      claims: { email: ['email', 'email_verified', 'xms_edov'], profile: ['name'] },
      conformIdTokenClaims: !idTokenClaims,
      cookies: { keys: ['a cookie key'] },
      pkce: { required: () => true },
      // Its built-in pages load a font from another host.
      features: { devInteractions: { enabled: false } },
      findAccount: (_, sub) => ({
        accountId: sub,
        claims: (use) => ({ sub, ...people.get(sub), ...(use === 'id_token' && idTokenClaims) }),
      }),
    });
    created.use(async (context, next) => {
      await next();
      const body = context.body as Record<string, unknown>;
      if (context.path.endsWith('/openid-configuration')) body.id_token_signing_alg_values_supported = listed;
      if (context.path === '/token' && alterIdToken) body.id_token = alterIdToken(String(body.id_token));
    });
    return created;
  }
  let provider = create({});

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

  server.on('request', (request, response) => {
    if (!request.url?.startsWith('/interaction/')) return provider.callback()(request, response);
    if (request.method === 'POST') return finishLogin(request, response);
    response.writeHead(200, { 'content-type': 'text/html' }).end(FORM);
  });

  return {
    people,
    behave: (habits: Habits) => void (provider = create(habits)),
    settings: {
      OIDC_ISSUER: issuer,
      OIDC_CLIENT_ID: client.client_id,
      OIDC_CLIENT_SECRET: client.client_secret,
    },
    close: () => server.close().closeAllConnections(),
  };
}
