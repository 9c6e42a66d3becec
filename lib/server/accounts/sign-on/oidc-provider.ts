import type { OAuthConfig } from 'next-auth/providers/oauth';
import { SINGLE_SIGN_ON_ID } from '@/lib/contracts/single-sign-on';
import type { Config } from '@/lib/server/platform/config';
import { exchangeCode } from './id-token';

export interface Claims {
  sub?: string;
  email?: unknown;
  email_verified?: unknown;
  /** Microsoft Entra ID's word that the owner of the address's domain is verified. */
  xms_edov?: unknown;
  name?: unknown;
}

/** Whether the address can be trusted, or undefined if these claims do not say. */
export function trustsEmail({ OIDC_TRUST_EMAIL: trust }: Config, claims: Claims): boolean | undefined {
  if (trust === 'always') return true;
  const flag = claims.email_verified ?? (trust === 'domain-verified' ? claims.xms_edov : undefined);
  // Amazon Cognito and Entra ID may send it as a string.
  return flag === undefined ? undefined : flag === true || flag === 'true' || flag === '1';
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
      token: { request: exchangeCode },
      userinfo: {
        // Many providers keep the address out of the ID token. It and its flag always come from the same answer.
        async request({ client, tokens }) {
          const tokenSet = tokens as Exclude<Parameters<typeof client.userinfo>[0], string>;
          const claims = tokenSet.claims();
          const isComplete = claims.email !== undefined && trustsEmail(config, claims) !== undefined;
          return isComplete || !client.issuer.metadata.userinfo_endpoint ? claims : client.userinfo(tokenSet);
        },
      },
      profile: ({ sub = '' }) => ({ id: sub }),
    },
  ];
}
