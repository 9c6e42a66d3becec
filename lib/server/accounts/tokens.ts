import type { CreatedToken, CreateToken, Token } from '@/lib/contracts/accounts';
import type { Token as TokenRow } from '@/lib/generated/prisma/client';
import type { Context } from '../context';
import { inPrismaTransaction } from '../database/prisma';
import { sql } from '../database/sql';
import { recordEvent } from '../events/record-event';
import { invalid, notFound, Problem } from '../problem';
import { hashSecret, newSecret } from './secrets';

/** Lets people and secret scanners recognise a token. */
const PREFIX = 'sr_';

function toToken({ id, name, scope, createdAt, expiresAt, lastUsedAt }: TokenRow): Token {
  return {
    id,
    name,
    scope,
    created: createdAt.toISOString(),
    expiresAt: expiresAt?.toISOString() ?? null,
    lastUsedAt: lastUsedAt?.toISOString() ?? null,
  };
}

export async function createToken(context: Context, input: CreateToken): Promise<CreatedToken> {
  const { actor } = context;
  const token = PREFIX + newSecret();
  if (input.expiresAt && input.expiresAt.getTime() <= Date.now())
    throw invalid('The field "expiresAt" must be in the future.');
  if (actor.readOnly) throw new Problem('forbidden', 'A read-only token cannot create tokens.');

  return inPrismaTransaction(context.prisma, async (prisma, tx) => {
    // A token made with a token must not outlive it.
    const parent =
      actor.tokenId === null ? null : await prisma.token.findUnique({ where: { id: actor.tokenId } });
    const [expiresAt] = [input.expiresAt, parent?.expiresAt]
      .filter((date) => date != null)
      .sort((a, b) => +a - +b);
    const created = toToken(
      await prisma.token.create({
        data: {
          userId: actor.id,
          name: input.name,
          scope: input.scope ?? 'write',
          hash: hashSecret(token),
          expiresAt,
        },
      }),
    );
    const after = { tokenId: created.id, scope: created.scope, expiresAt: created.expiresAt };
    await recordEvent(tx, context, { type: 'token.created', subject: created.name, after });
    return { ...created, token };
  });
}

export async function listTokens({ prisma, actor }: Context): Promise<{ items: Token[] }> {
  const rows = await prisma.token.findMany({
    where: { userId: actor.id, revokedAt: null },
    orderBy: { id: 'desc' },
  });
  return { items: rows.map(toToken) };
}

/** The row stays, so that the audit log can still name the token. An admin can revoke anyone's. */
export function revokeToken(context: Context, id: number): Promise<void> {
  const { actor } = context;
  return context.db.transaction(async (tx) => {
    const [revoked] = await tx.query<{ name: string }>(sql`UPDATE tokens SET revoked_at = now()
      WHERE id = ${id} AND revoked_at IS NULL AND (user_id = ${actor.id} OR ${actor.role === 'admin'}) RETURNING name`);
    if (!revoked) throw notFound('token', id);
    await recordEvent(tx, context, { type: 'token.revoked', subject: revoked.name, before: { tokenId: id } });
  });
}
