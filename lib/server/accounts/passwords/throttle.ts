import pLimit from 'p-limit';
import type { Db } from '@/lib/server/platform/database/database';
import { Problem } from '@/lib/server/platform/problem';
import { hashSecret } from '@/lib/server/platform/secrets';
import type { Visit } from '@/lib/server/platform/services/context';
import { countAttempt } from './throttle.sql';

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
  const { attempts, retryAfter } = await countAttempt(visit.db, key);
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
    const throttles = visit.db.prisma.throttle;
    await throttles.deleteMany({ where: { key: keys.subjectFromAddress } });
    for (const key of [keys.address, keys.subject])
      await throttles.updateMany({
        where: { key, attempts: { gt: 0 } },
        data: { attempts: { decrement: 1 } },
      });
    return true;
  });
}

/** Forgets a subject's failures, once its password has been set anew. */
export async function forgetFailures(db: Db, subject: string): Promise<void> {
  await db.prisma.throttle.deleteMany({ where: { key: { startsWith: hashSecret(subject) } } });
}
