import { email as emailSchema } from '@/lib/contracts/accounts';
import { LIMITS } from '@/lib/contracts/limits';
import { title } from '@/lib/contracts/primitives';
import type { SignOnRefusal } from '@/lib/contracts/single-sign-on';
import type { Config } from '@/lib/server/platform/config';
import { takeAdvisoryLock } from '@/lib/server/platform/database/advisory-locks.sql';
import { notFound } from '@/lib/server/platform/problem';
import type { Context, Visit } from '@/lib/server/platform/services/context';
import { requireAdmin } from '@/lib/server/policy/access/roles';
import { recordEvent } from '@/lib/server/policy/events/record-event';
import { recordFailedSignIn } from '../passwords/sign-in';
import { insertUser } from '../users/users';
import { issuerOf, trustsEmail, type Claims } from './oidc-provider';

type Outcome = { id: number; email: string } | { refused: SignOnRefusal };

function roleForNewcomer({ OIDC_NEW_USER_ROLE: role, OIDC_ALLOWED_DOMAINS: domains }: Config, email: string) {
  const isAllowed = (domain: string) => email.endsWith(`@${domain.toLowerCase().replace(/^@/, '')}`);
  return role !== 'none' && (domains.length === 0 || domains.some(isAllowed)) ? role : null;
}

function findAccount(visit: Visit, claims: Claims, email: string | undefined): Promise<Outcome> {
  const identity = { issuer: issuerOf(visit.config)!, subject: claims.sub! };
  const { address } = visit;

  return visit.db.transaction<Outcome>(async (tx) => {
    // Or two first sign-ins at once could both link, or both create.
    await takeAdvisoryLock(tx, 'admins');
    const known = await tx.prisma.user.findFirst({ where: { identities: { some: identity } } });
    if (known) return known.disabled ? { refused: 'sso_disabled' } : known;

    if (!email) return { refused: 'sso_no_email' };
    if (!trustsEmail(visit.config, claims)) return { refused: 'sso_unverified' };

    const existing = await tx.prisma.user.findUnique({
      where: { email },
      include: { identities: { where: { issuer: identity.issuer } } },
    });
    if (existing?.disabled) return { refused: 'sso_disabled' };
    // Providers hand a leaver's address to someone new, who must not get the leaver's documents.
    if (existing?.identities.length) return { refused: 'sso_other_identity' };

    let user: { id: number; email: string } | null = existing;
    if (!user) {
      const role = roleForNewcomer(visit.config, email);
      // The first account is made with the set-up link, which any other would void.
      if (!role || (await tx.prisma.user.count()) === 0) return { refused: 'sso_no_account' };
      const name = title(LIMITS.nameLength).safeParse(claims.name).data;
      user = await insertUser(tx, { address }, { email, name, role, passwordHash: null });
    }
    await tx.prisma.identity.create({ data: { ...identity, userId: user.id } });
    await recordEvent(
      tx,
      { address, actor: user },
      { type: 'user.identity_linked', subject: email, after: identity },
    );
    return user;
  });
}

/** The account for what a provider says of someone. After the first time, only the provider's subject counts. */
export async function signOn(visit: Visit, claims: Claims): Promise<Outcome> {
  const email = emailSchema.safeParse(claims.email).data;
  const outcome = await findAccount(visit, claims, email);
  if ('refused' in outcome) {
    const claimed = email === undefined ? undefined : { id: null, email };
    await recordFailedSignIn(visit, claimed, { method: 'oidc', reason: outcome.refused });
  }
  return outcome;
}

/** Signs the user out. The next single sign-on with their verified address is linked anew. */
export function unlinkIdentities(context: Context, userId: number): Promise<void> {
  requireAdmin(context.actor);
  return context.db.transaction(async (tx) => {
    const user = await tx.prisma.user.findUnique({
      where: { id: userId },
      select: { email: true, identities: { select: { issuer: true, subject: true } } },
    });
    if (!user) throw notFound('user', userId);
    if (user.identities.length === 0) return;
    await tx.prisma.identity.deleteMany({ where: { userId } });
    await tx.prisma.session.deleteMany({ where: { userId } });
    await recordEvent(tx, context, {
      type: 'user.updated',
      subject: user.email,
      before: { identities: user.identities },
      after: { identities: [] },
    });
  });
}
