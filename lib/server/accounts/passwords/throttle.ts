import pLimit from 'p-limit';
import type { Visit } from '@/lib/server/platform/services/context';
import { one } from '@/lib/server/platform/database/database';
import { sql } from '@/lib/server/platform/database/sql';
import { Problem } from '@/lib/server/platform/problem';
import { hashSecret } from '@/lib/server/platform/secrets';

const WINDOW = sql`interval '15 minutes'`;

/** Failures allowed in a window. The tightest is per address, so that a stranger cannot easily lock someone out. */
const ALLOWED = { subjectFromAddress: 10, subject: 100, address: 200 };

// An attempt is counted before it is checked, so that guesses in parallel gain nothing. Few are
// under way at once, so that right passwords in parallel do not fill the count.
const limit = pLimit(4);

function keysOf(visit: Visit, subject: string) {
  const hashed = hashSecret(subject);
  return { subjectFromAddress: `${hashed} ${visit.address}`, subject: hashed, address: ` ${visit.address}` };
}

async function count(visit: Visit, key: string, allowed: number): Promise<void> {
  const { attempts, retryAfter } = await one(
    visit.db.query<{ attempts: number; retryAfter: number }>(sql`
    INSERT INTO throttles AS t (key, attempts, resets_at) VALUES (${key}, 1, now() + ${WINDOW})
    ON CONFLICT (key) DO UPDATE SET
      attempts = CASE WHEN t.resets_at > now() THEN t.attempts + 1 ELSE 1 END,
      resets_at = CASE WHEN t.resets_at > now() THEN t.resets_at ELSE excluded.resets_at END
    RETURNING attempts, ceil(extract(epoch FROM resets_at - now()))::int AS "retryAfter"`),
  );
  if (attempts <= allowed) return;
  throw new Problem(
    'rate_limited',
    `Too many failed attempts. Try again in ${Math.ceil(retryAfter / 60)} minutes.`,
    { retryAfter },
  );
}

/** Runs a password check for `subject` (an account or a link), or throws `rate_limited` after too many failures. */
export function throttled(visit: Visit, subject: string, check: () => Promise<boolean>): Promise<boolean> {
  const keys = keysOf(visit, subject);
  return limit(async () => {
    for (const kind of ['subjectFromAddress', 'address', 'subject'] as const)
      await count(visit, keys[kind], ALLOWED[kind]);
    if (!(await check())) return false;
    await visit.db.query(sql`DELETE FROM throttles WHERE key = ${keys.subjectFromAddress}`);
    for (const key of [keys.address, keys.subject]) {
      await visit.db.query(
        sql`UPDATE throttles SET attempts = attempts - 1 WHERE key = ${key} AND attempts > 0`,
      );
    }
    return true;
  });
}

/** Forgets a subject's failures, once its password has been set anew. */
export function throttleReset(subject: string) {
  return sql`DELETE FROM throttles WHERE starts_with(key, ${hashSecret(subject)})`;
}
