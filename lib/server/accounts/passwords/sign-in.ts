import { normalizeEmail } from '@/lib/contracts/accounts';
import { Problem } from '@/lib/server/platform/problem';
import type { Actor, Visit } from '@/lib/server/platform/services/context';
import type { EventSource } from '@/lib/server/policy/events/event';
import { recordEvent } from '@/lib/server/policy/events/record-event';
import { verifyPassword } from './passwords';
import { throttled } from './throttle';

export type SignInMethod = 'password' | 'oidc';
export type Identity = Pick<Actor, 'id' | 'email' | 'name' | 'role'>;

export function recordFailedSignIn(
  { db, address }: Visit,
  claimed: EventSource['actor'],
  after: { method: SignInMethod; reason?: string },
): Promise<void> {
  return recordEvent(
    db,
    { address, actor: claimed },
    { type: 'session.sign_in_failed', subject: claimed?.email, after },
  );
}

/** Throws `unauthenticated`, in the same words whatever was wrong, or `rate_limited`. Failures are recorded. */
export async function checkPassword(visit: Visit, givenEmail: string, password: string): Promise<Identity> {
  const email = normalizeEmail(givenEmail).slice(0, 254).toWellFormed().replaceAll('\0', '\uFFFD');
  const user = await visit.db.prisma.user.findUnique({ where: { email } });
  const isRight = await throttled(
    visit,
    email,
    async () => (await verifyPassword(password, user?.passwordHash)) && !user?.disabled,
  );
  if (user && isRight) return { id: user.id, email, name: user.name, role: user.role };

  // What is no address may be a password typed in the wrong field, and the log cannot be cleaned.
  const claimed = /^[^\s@]+@[^\s@]+$/.test(email) ? { id: user?.id ?? null, email } : undefined;
  await recordFailedSignIn(visit, claimed, { method: 'password' });
  throw new Problem('unauthenticated', 'The e-mail address or the password is wrong.');
}
