import type { Queryable } from '@/lib/server/platform/database/database';
import { sql } from '@/lib/server/platform/database/sql';
import type { Actor } from '@/lib/server/platform/services/context';

/** Asked at every request of the portal, so it takes one statement. */
export function findSessionActor(db: Queryable, sessionId: string) {
  return db.query<Actor>(sql`
    SELECT u.id, u.email, u.name, u.role, false AS "readOnly", NULL::int AS "tokenId", s.id AS "sessionId"
    FROM sessions s JOIN users u ON u.id = s.user_id
    WHERE s.id = ${sessionId} AND s.expires_at > now() AND NOT u.disabled`);
}
