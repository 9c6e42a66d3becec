import type { NextAuthOptions } from 'next-auth';
import CredentialsProvider from 'next-auth/providers/credentials';
import { SINGLE_SIGN_ON_ID } from '@/lib/contracts/single-sign-on';
import { isProblem } from '@/lib/server/platform/problem';
import type { Visit } from '@/lib/server/platform/services/context';
import { checkPassword } from '../passwords/sign-in';
import { oidcProviders } from '../sign-on/oidc-provider';
import { signOn } from '../sign-on/single-sign-on';
import { actorOfSession, endSession, startSession } from './sessions';

function passwordProvider(visit: Visit) {
  return CredentialsProvider({
    credentials: { email: {}, password: {} },
    async authorize(credentials) {
      try {
        const user = await checkPassword(
          visit,
          String(credentials?.email ?? ''),
          String(credentials?.password ?? ''),
        );
        return { id: String(user.id), email: user.email };
      } catch (error) {
        if (isProblem(error, 'unauthenticated')) return null;
        if (!isProblem(error)) visit.log.error({ err: error }, 'sign-in failed');
        // next-auth shows the sign-in page this message as its `error`.
        throw new Error(isProblem(error) ? error.code : 'unavailable', { cause: error });
      }
    },
  });
}

/** Made for each request, because throttling and the audit log need to know where it came from. */
export function authOptions(visit: Visit): NextAuthOptions {
  return {
    secret: visit.secret,
    session: { strategy: 'jwt', maxAge: visit.config.SESSION_DAYS * 86_400 },
    pages: { signIn: '/signin', error: '/signin' },
    providers: [passwordProvider(visit), ...oidcProviders(visit.config)],
    logger: {
      error: (code, detail) =>
        visit.log.warn(
          { code, cause: (detail instanceof Error ? detail : detail.error)?.message },
          'sign-in problem',
        ),
    },
    callbacks: {
      async signIn({ user, account, profile }) {
        if (account?.provider !== SINGLE_SIGN_ON_ID) return true;
        const outcome = await signOn(visit, profile ?? {}).catch((err: unknown) => {
          visit.log.error({ err }, 'single sign-on failed');
          return { refused: 'unavailable' };
        });
        if ('refused' in outcome) return `${visit.origin}/signin?error=${outcome.refused}`;
        // next-auth hands this same object to `jwt`.
        Object.assign(user, { id: String(outcome.id), email: outcome.email });
        return true;
      },
      async jwt({ token, user, account }) {
        if (!user) return token;
        const method = account?.provider === SINGLE_SIGN_ON_ID ? 'oidc' : 'password';
        return {
          sessionId: await startSession(visit, { id: Number(user.id), email: user.email ?? '' }, method),
        };
      },
      async session({ session, token }) {
        const actor = await actorOfSession(visit, token.sessionId);
        // An empty object is next-auth's word for "signed out".
        return actor
          ? { expires: session.expires, user: { email: actor.email, name: actor.name } }
          : ({} as typeof session);
      },
    },
    events: { signOut: ({ token }) => endSession(visit, token?.sessionId) },
  };
}
