import type { Actor, Services } from '@/lib/server/platform/services/context';
import { batched } from '@/lib/server/platform/database/batched';
import { raw, sql } from '@/lib/server/platform/database/sql';
import { hashSecret } from '@/lib/server/platform/secrets';

const IS_USE_UNNOTED = raw("coalesce(t.last_used_at < now() - interval '1 minute', true)");

const findActors = batched(async (db, tokens: string[]) => {
  const byHash = new Map([...new Set(tokens)].map((token) => [hashSecret(token), token]));
  const rows = await db.query<Actor & { hash: string; isUnnoted: boolean }>(sql`
    SELECT u.id, u.email, u.name, u.role, t.scope = 'read' AS "readOnly", t.id AS "tokenId", NULL AS "sessionId",
      t.hash, ${IS_USE_UNNOTED} AS "isUnnoted"
    FROM tokens t JOIN users u ON u.id = t.user_id
    WHERE t.hash = ANY (${[...byHash.keys()]}::text[])
      AND t.revoked_at IS NULL AND coalesce(t.expires_at > now(), true) AND NOT u.disabled`);

  const unnoted = rows.filter(({ isUnnoted }) => isUnnoted).map(({ tokenId }) => tokenId);
  if (unnoted.length > 0) {
    // Only a note for the token's owner: a full disk must not stop reads.
    await db
      .query(
        sql`UPDATE tokens t SET last_used_at = now() WHERE id = ANY (${unnoted}::int[]) AND ${IS_USE_UNNOTED}`,
      )
      .catch(() => {});
  }
  return new Map(rows.map(({ hash, isUnnoted, ...actor }) => [byHash.get(hash), actor]));
});

export async function actorOfToken({ db }: Services, token: string): Promise<Actor | null> {
  return (await findActors(db, token)).get(token) ?? null;
}
