import type { Queryable } from '@/lib/server/platform/database/database';
import { raw, sql } from '@/lib/server/platform/database/sql';
import type { Actor } from '@/lib/server/platform/services/context';

// These run for every request with a token.

const IS_USE_UNNOTED = raw("coalesce(t.last_used_at < now() - interval '1 minute', true)");

export function findTokenActors(db: Queryable, hashes: string[]) {
  return db.query<Actor & { tokenId: number; hash: string; isUnnoted: boolean }>(sql`
    SELECT u.id, u.email, u.name, u.role, t.scope = 'read' AS "readOnly", t.id AS "tokenId", NULL AS "sessionId",
      t.hash, ${IS_USE_UNNOTED} AS "isUnnoted"
    FROM tokens t JOIN users u ON u.id = t.user_id
    WHERE t.hash = ANY (${hashes}::text[])
      AND t.revoked_at IS NULL AND coalesce(t.expires_at > now(), true) AND NOT u.disabled`);
}

export async function noteTokenUse(db: Queryable, tokenIds: number[]): Promise<void> {
  await db.query(
    sql`UPDATE tokens t SET last_used_at = now() WHERE id = ANY (${tokenIds}::int[]) AND ${IS_USE_UNNOTED}`,
  );
}
