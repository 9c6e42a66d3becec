import type { AccountLink } from '@/lib/contracts/accounts';
import { requireAdmin } from '@/lib/server/policy/access/roles';
import type { Context, Services } from '@/lib/server/platform/services/context';
import { one, type Queryable } from '@/lib/server/platform/database/database';
import { isoTime, raw, sql, type Sql } from '@/lib/server/platform/database/sql';
import { recordEvent, type EventSource } from '@/lib/server/policy/events/record-event';
import { notFound, Problem } from '@/lib/server/platform/problem';
import { hashSecret, newSecret } from '@/lib/server/platform/secrets';

const LIFETIME = sql`interval '7 days'`;

/** A link's secret and its expiry. Without a user it is for the first admin. */
export async function insertLink(
  db: Queryable,
  userId: number | null,
): Promise<{ token: string; expiresAt: string }> {
  const token = newSecret();
  const { expiresAt } = await one(
    db.query<{ expiresAt: string }>(sql`
    INSERT INTO account_links (hash, user_id, expires_at) VALUES (${hashSecret(token)}, ${userId}, now() + ${LIFETIME})
    RETURNING ${isoTime(raw('expires_at'))} AS "expiresAt"`),
  );
  return { token, expiresAt };
}

/** A one-time link to choose a password. It replaces the user's earlier ones. */
export async function issueAccountLink(
  tx: Queryable,
  source: EventSource & { origin: string },
  user: { id: number; email: string },
): Promise<AccountLink> {
  await tx.query(sql`DELETE FROM account_links WHERE user_id = ${user.id}`);
  const { token, expiresAt } = await insertLink(tx, user.id);
  await recordEvent(tx, source, { type: 'user.link_created', subject: user.email, after: { expiresAt } });
  return { url: `${source.origin}/set-password?token=${token}`, expiresAt };
}

export async function createResetLink(context: Context, userId: number): Promise<AccountLink> {
  requireAdmin(context.actor);
  const user = await context.prisma.user.findUnique({ where: { id: userId } });
  if (!user) throw notFound('user', userId);
  if (user.disabled)
    throw new Problem('conflict', `The account of ${user.email} is disabled. Enable it first.`);
  return context.db.transaction((tx) => issueAccountLink(tx, context, user));
}

export const isValidLink = (token: string): Sql => sql`hash = ${hashSecret(token)} AND expires_at > now()`;

/** Whom a link is for (nobody yet, for the set-up link), or null if it is no longer good. */
export async function describeLink(
  { db }: Services,
  token: string,
): Promise<{ email: string | null } | null> {
  const [link] = await db.query<{ email: string | null }>(
    sql`SELECT (SELECT email FROM users WHERE id = user_id) FROM account_links WHERE ${isValidLink(token)}`,
  );
  return link ?? null;
}
