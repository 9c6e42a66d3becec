import { normalizeEmail, type User } from '@/lib/contracts/accounts';
import { takeAdvisoryLock } from '@/lib/server/platform/database/advisory-locks.sql';
import { Problem } from '@/lib/server/platform/problem';
import type { Services, Visit } from '@/lib/server/platform/services/context';
import type { EventSource } from '@/lib/server/policy/events/event';
import { describeLink, insertLink } from '../passwords/account-links';
import { hashPassword } from '../passwords/passwords';
import { insertUser } from './users';

export async function hasAccounts({ db }: Services): Promise<boolean> {
  return (await db.prisma.user.count({ take: 1 })) > 0;
}

/** Null if another process or request was first. */
async function createFirstAdmin(
  services: Services & EventSource,
  { email, name, password }: { email: string; name?: string; password: string },
): Promise<User | null> {
  const passwordHash = await hashPassword(password);
  return services.db.transaction(async (tx) => {
    await takeAdvisoryLock(tx, 'admins');
    if ((await tx.prisma.user.count()) > 0) return null;
    await tx.prisma.accountLink.deleteMany();
    return insertUser(tx, services, { email, name, role: 'admin', passwordHash });
  });
}

/** At start. Resolves to the path of a one-time set-up link while there is no account, and the settings name none. */
export async function ensureFirstAdmin(services: Services): Promise<string | null> {
  if (await hasAccounts(services)) return null;
  const { ADMIN_EMAIL: email, ADMIN_PASSWORD: password } = services.config;
  if (!email || !password) return `/setup?token=${(await insertLink(services.db, null)).token}`;
  await createFirstAdmin(services, { email: normalizeEmail(email), password });
  return null;
}

export async function setUp(
  visit: Visit,
  input: { token: string; email: string; name: string; password: string },
): Promise<User> {
  const admin = (await describeLink(visit, input.token)) && (await createFirstAdmin(visit, input));
  if (admin) return admin;
  throw new Problem(
    'not_found',
    'This set-up link has expired or was already used. Sign in, or restart Strongroom for a new one.',
  );
}
