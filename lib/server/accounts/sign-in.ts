import { normalizeEmail } from '@/lib/contracts/accounts';
import type { Actor, Visit } from '../context';
import { recordEvent } from '../events/record-event';
import { Problem } from '../problem';
import { verifyPassword } from './passwords';
import { throttled } from './throttle';

export type Identity = Pick<Actor, 'id' | 'email' | 'name' | 'role'>;

/** Throws `unauthenticated`, in the same words whatever was wrong, or `rate_limited`. Failures are recorded. */
export async function checkPassword(visit: Visit, givenEmail: string, password: string): Promise<Identity> {
  const email = normalizeEmail(givenEmail).slice(0, 254).toWellFormed().replaceAll('\0', '\uFFFD');
  const user = await visit.prisma.user.findUnique({ where: { email } });
  const isRight = await throttled(
    visit,
    email,
    async () => (await verifyPassword(password, user?.passwordHash)) && !user?.disabled,
  );
  if (user && isRight) return { id: user.id, email, name: user.name, role: user.role };

  const source = { address: visit.address, actor: { id: user?.id ?? null, email } };
  await recordEvent(visit.db, source, {
    type: 'session.sign_in_failed',
    subject: email,
    after: { method: 'password' },
  });
  throw new Problem('unauthenticated', 'The e-mail address or the password is wrong.');
}
