import type { CreatedToken, CreateToken, Token } from '@/lib/contracts/accounts';
import type { Token as TokenRow } from '@/lib/generated/prisma/client';
import { takeAdvisoryLock } from '@/lib/server/platform/database/advisory-locks.sql';
import { databaseTime } from '@/lib/server/platform/database/clock.sql';
import type { Db } from '@/lib/server/platform/database/database';
import { invalid, notFound, Problem } from '@/lib/server/platform/problem';
import { hashSecret, newSecret } from '@/lib/server/platform/secrets';
import type { Context } from '@/lib/server/platform/services/context';
import { recordEvent, recordEvents } from '@/lib/server/policy/events/record-event';

/** Lets people and secret scanners recognise a token. */
const PREFIX = 'sr_';

/** The tokens still in force that were made with this one, also by way of revoked ones. `family` is in order of id. */
function descendantsOf(id: number, family: TokenRow[]): TokenRow[] {
  const makers = new Set<number | null>([id]);
  return family.filter((token) => makers.has(token.madeWithId) && makers.add(token.id) && !token.revokedAt);
}

function toToken(
  { id, name, scope, createdAt, expiresAt, lastUsedAt, madeWithId }: TokenRow,
  family: TokenRow[],
): Token {
  const maker = family.find((token) => token.id === madeWithId);
  return {
    id,
    name,
    scope,
    created: createdAt.toISOString(),
    expiresAt: expiresAt?.toISOString() ?? null,
    lastUsedAt: lastUsedAt?.toISOString() ?? null,
    madeWith: maker ? { id: maker.id, name: maker.name, revoked: maker.revokedAt !== null } : null,
    descendants: descendantsOf(id, family).length,
  };
}

export async function createToken(context: Context, input: CreateToken): Promise<CreatedToken> {
  const { actor } = context;
  const token = PREFIX + newSecret();
  if (input.expiresAt && input.expiresAt.getTime() <= Date.now())
    throw invalid('The field "expiresAt" must be in the future.');
  if (actor.readOnly) throw new Problem('forbidden', 'A read-only token cannot create tokens.');

  return context.db.transaction(async (tx) => {
    // Or a token could slip out while its maker is being revoked with all that it made.
    await takeAdvisoryLock(tx, 'tokens', String(actor.id));
    const makers = await tx.prisma.token.findMany({ where: { id: actor.tokenId ?? 0 } });
    if (makers[0]?.revokedAt) throw new Problem('unauthenticated', 'The token has just been revoked.');
    // A token made with a token must not expire after it.
    const [expiresAt] = [input.expiresAt, makers[0]?.expiresAt]
      .filter((date) => date != null)
      .sort((a, b) => +a - +b);
    const row = await tx.prisma.token.create({
      data: {
        userId: actor.id,
        name: input.name,
        scope: input.scope ?? 'write',
        hash: hashSecret(token),
        expiresAt,
        madeWithId: actor.tokenId,
      },
    });
    const created = toToken(row, makers);
    const after = { tokenId: created.id, scope: created.scope, expiresAt: created.expiresAt };
    await recordEvent(tx, context, { type: 'token.created', subject: created.name, after });
    return { ...created, token };
  });
}

const familyOf = (db: Db, userId: number) =>
  db.prisma.token.findMany({ where: { userId }, orderBy: { id: 'asc' } });

export async function listTokens({ db, actor }: Context): Promise<{ items: Token[] }> {
  const family = await familyOf(db, actor.id);
  return {
    items: family
      .filter(({ revokedAt }) => !revokedAt)
      .map((row) => toToken(row, family))
      .reverse(),
  };
}

/**
 * The row stays, so that the audit log can still name the token. An admin can revoke anyone's.
 * What it made lives on unless `descendants` is set, since programs rotate their tokens that way.
 */
export function revokeToken(context: Context, id: number, { descendants = false } = {}): Promise<void> {
  const { actor } = context;
  return context.db.transaction(async (tx) => {
    const owned = await tx.prisma.token.findUnique({
      where: { id, userId: actor.role === 'admin' ? undefined : actor.id },
    });
    if (!owned) throw notFound('token', id);
    await takeAdvisoryLock(tx, 'tokens', String(owned.userId));
    const family = await familyOf(tx, owned.userId);
    const revoked = [
      ...family.filter((token) => token.id === id && !token.revokedAt),
      ...(descendants ? descendantsOf(id, family) : []),
    ];
    if (revoked.length === 0) throw notFound('token', id);

    await tx.prisma.token.updateMany({
      where: { id: { in: revoked.map((token) => token.id) } },
      data: { revokedAt: await databaseTime(tx) },
    });
    await recordEvents(
      tx,
      revoked.map((token) => ({
        source: context,
        event: { type: 'token.revoked', subject: token.name, before: { tokenId: token.id } },
      })),
    );
  });
}
