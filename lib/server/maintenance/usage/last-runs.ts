import type { Queryable } from '@/lib/server/platform/database/database';
import { isoTime, raw, sql } from '@/lib/server/platform/database/sql';

/** Notes that a backup or a full verification has just finished with nothing wrong, for the admin page. */
export async function recordSuccess(db: Queryable, verb: 'backup' | 'verify'): Promise<void> {
  await db.query(sql`
    INSERT INTO shared_values (name, value) VALUES (${`last_${verb}`}, ${isoTime(raw('now()'))})
    ON CONFLICT (name) DO UPDATE SET value = excluded.value`);
}

export const lastSuccess = (verb: 'backup' | 'verify') =>
  sql`(SELECT value FROM shared_values WHERE name = ${`last_${verb}`})`;
