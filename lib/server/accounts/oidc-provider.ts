import type { OAuthConfig } from 'next-auth/providers/oauth';
import { SINGLE_SIGN_ON_ID } from '@/lib/contracts/single-sign-on';
import type { Config } from '../config';

export interface Claims {
  sub?: string;
  email?: unknown;
  email_verified?: unknown;
  name?: unknown;
}

export const issuerOf = (config: Config) => config.OIDC_ISSUER?.replace(/\/+$/, '');

/** The authorization code flow with PKCE, or nothing while OIDC_ISSUER is unset. */
export function oidcProviders(config: Config): OAuthConfig<Claims>[] {
  const issuer = issuerOf(config);
  if (!issuer) return [];
  return [
    {
      id: SINGLE_SIGN_ON_ID,
      name: config.OIDC_NAME,
      type: 'oauth',
      wellKnown: `${issuer}/.well-known/openid-configuration`,
      clientId: config.OIDC_CLIENT_ID,
      clientSecret: config.OIDC_CLIENT_SECRET,
      authorization: { params: { scope: 'openid email profile' } },
      idToken: true,
      checks: ['pkce', 'state', 'nonce'],
      httpOptions: { timeout: 15_000 },
      userinfo: {
        // Many providers keep the address out of the ID token. It and its flag always come from the same answer.
        async request({ client, tokens }) {
          const tokenSet = tokens as Exclude<Parameters<typeof client.userinfo>[0], string>;
          const claims = tokenSet.claims();
          const isComplete = claims.email !== undefined && claims.email_verified !== undefined;
          return isComplete || !client.issuer.metadata.userinfo_endpoint ? claims : client.userinfo(tokenSet);
        },
      },
      profile: ({ sub = '' }) => ({ id: sub }),
    },
  ];
}
