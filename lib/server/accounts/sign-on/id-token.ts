import type { OAuthConfig } from 'next-auth/providers/oauth';

type TokenEndpoint = Exclude<NonNullable<OAuthConfig<unknown>['token']>, string>;
type Exchange = Parameters<NonNullable<TokenEndpoint['request']>>[0];
type Client = Exchange['client'];

/** The step of `client.callback` that checks the signature and the claims. The library's types leave it out. */
interface Validating {
  validateIdToken(tokens: { id_token?: string }, ...checks: unknown[]): Promise<unknown>;
}

/** RS256 is the standard's default, so it needs no listing. */
function acceptedAlgorithm({ issuer }: Client, idToken = ''): string {
  const { alg } = JSON.parse(Buffer.from(idToken.split('.')[0]!, 'base64url').toString()) as {
    alg?: unknown;
  };
  const listed = issuer.metadata.id_token_signing_alg_values_supported;
  const accepted: unknown[] = ['RS256', ...(Array.isArray(listed) ? (listed as unknown[]) : [])];
  if (typeof alg !== 'string' || alg.toLowerCase() === 'none') throw new Error('The ID token is not signed.');
  if (!accepted.includes(alg))
    throw new Error(
      `The ID token is signed with ${alg}, which the provider's discovery document does not list.`,
    );
  return alg;
}

/**
 * Trades the code for tokens. A client of the library expects one algorithm, and only the token tells which
 * of those listed the provider uses, so it is checked by a client made for that one. `client` serves one request.
 */
export async function exchangeCode({ client, provider, params, checks }: Exchange) {
  (client as unknown as Validating).validateIdToken = (tokens, ...rest) => {
    if (!tokens.id_token) throw new Error('The provider sent no ID token.');
    const algorithm = acceptedAlgorithm(client, tokens.id_token);
    const checker = new client.issuer.Client({ ...client.metadata, id_token_signed_response_alg: algorithm });
    // The allowance for clocks that differ is kept under a symbol.
    for (const key of Object.getOwnPropertySymbols(client))
      Reflect.set(checker, key, Reflect.get(client, key));
    return (checker as unknown as Validating).validateIdToken(tokens, ...rest);
  };
  return { tokens: await client.callback(provider.callbackUrl, params, checks) };
}
