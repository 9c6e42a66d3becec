import { databaseTime } from '@/lib/server/platform/database/clock.sql';
import type { Actor, Services, Visit } from '@/lib/server/platform/services/context';
import { later } from '@/lib/server/platform/time';
import { recordEvent } from '@/lib/server/policy/events/record-event';
import { findSessionActor } from './sessions.sql';

// next-auth keeps a JWT in a cookie. It holds only the id of a row in `sessions`, so deleting the row signs out.

const SESSION_COOKIE = /(?:^|;\s*)(?:__Secure-)?next-auth\.session-token=([^;]+)/g;

let jwt: Promise<typeof import('next-auth/jwt')> | undefined;

export async function actorOfSession(services: Services, sessionId: unknown): Promise<Actor | null> {
  if (typeof sessionId !== 'string') return null;
  const [actor] = await findSessionActor(services.db, sessionId);
  return actor ?? null;
}

export async function actorOfCookies(
  services: Services,
  cookieHeader: string | undefined,
): Promise<Actor | null> {
  for (const [, token] of cookieHeader?.matchAll(SESSION_COOKIE) ?? []) {
    // Slow to load, and not needed by a start, a command or a caller with a token.
    const { decode } = await (jwt ??= import('next-auth/jwt'));
    const claims = await decode({ token, secret: services.secret }).catch(() => null);
    const actor = await actorOfSession(services, claims?.sessionId);
    if (actor) return actor;
  }
  return null;
}

/** Resolves to the session's id. */
export function startSession(
  visit: Visit,
  user: { id: number; email: string },
  method: 'password' | 'oidc',
): Promise<string> {
  return visit.db.transaction(async (tx) => {
    const expiresAt = later(await databaseTime(tx), visit.config.SESSION_DAYS, 'days');
    const { id } = await tx.prisma.session.create({ data: { userId: user.id, expiresAt } });
    await recordEvent(
      tx,
      { address: visit.address, actor: user },
      { type: 'session.signed_in', subject: user.email, after: { method } },
    );
    return id;
  });
}

export async function endSession(visit: Visit, sessionId: unknown): Promise<void> {
  const actor = await actorOfSession(visit, sessionId);
  if (!actor?.sessionId) return;
  const id = actor.sessionId;
  await visit.db.transaction(async (tx) => {
    await tx.prisma.session.deleteMany({ where: { id } });
    await recordEvent(
      tx,
      { address: visit.address, actor },
      { type: 'session.signed_out', subject: actor.email },
    );
  });
}
