import { checkPassword } from '@/lib/server/accounts/passwords/sign-in';
import { actorOfCookies } from '@/lib/server/accounts/sessions/sessions';
import { actorOfToken } from '@/lib/server/accounts/tokens/token-actor';
import { Problem } from '@/lib/server/platform/problem';
import type { Actor, Visit } from '@/lib/server/platform/services/context';
import type { ApiRequest } from '../messages/request';

const unauthenticated = (message: string) => new Problem('unauthenticated', message);

/** Browsers send cookies on requests that other sites make, but say where those come from. */
function refuseOtherOrigins(request: ApiRequest): void {
  const site = request.header('sec-fetch-site');
  const origin = request.header('origin');
  const ownHosts = [new URL(request.origin).host, request.header('host')];
  const isOwn = site
    ? site === 'same-origin' || site === 'none'
    : origin === undefined || (URL.canParse(origin) && ownHosts.includes(new URL(origin).host));
  if (isOwn) return;
  throw new Problem(
    'forbidden',
    `A page at another origin cannot make changes with your sign-in. Use an API token there, or set PUBLIC_URL if ${origin ?? 'it'} is this server's address.`,
  );
}

async function actorOfBasic(visit: Visit, credentials: string): Promise<Actor> {
  const [email = '', ...rest] = Buffer.from(credentials, 'base64').toString().split(':');
  return {
    ...(await checkPassword(visit, email, rest.join(':'))),
    readOnly: false,
    tokenId: null,
    sessionId: null,
  };
}

/** Asks the database every time, so that a sign-out, a revoked token or a new role counts at once. */
export async function authenticate(
  visit: Visit,
  request: ApiRequest,
  options: { basic?: boolean; changes: boolean },
): Promise<Actor> {
  const [scheme = '', credentials = ''] = request.header('authorization')?.trim().split(/\s+/) ?? [];
  if (scheme.toLowerCase() === 'bearer') {
    const actor = await actorOfToken(visit, credentials);
    if (actor) return actor;
    throw unauthenticated('The token is unknown, expired or revoked. Create a new one.');
  }
  if (scheme.toLowerCase() === 'basic' && options.basic) return actorOfBasic(visit, credentials);

  const actor = await actorOfCookies(visit, request.header('cookie'));
  if (!actor)
    throw unauthenticated(
      'Sign in, or send "Authorization: Bearer TOKEN" with a token from POST /api/tokens.',
    );
  if (options.changes) refuseOtherOrigins(request);
  return actor;
}
