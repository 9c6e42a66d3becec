import type { NextAuthOptions } from 'next-auth';
import CredentialsProvider from 'next-auth/providers/credentials';
import type { Visit } from '../context';
import { isProblem } from '../problem';
import { actorOfSession, endSession, startSession } from './sessions';
import { checkPassword } from './sign-in';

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
    providers: [passwordProvider(visit)],
    callbacks: {
      async jwt({ token, user }) {
        if (!user) return token;
        return {
          sessionId: await startSession(visit, { id: Number(user.id), email: user.email ?? '' }, 'password'),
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
