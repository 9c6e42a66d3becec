import { normalizeEmail, password as passwordSchema } from '@/lib/contracts/accounts';
import { invalid, Problem } from '@/lib/server/platform/problem';
import type { Services } from '@/lib/server/platform/services/context';
import { hashPassword } from './passwords';
import { storePassword } from './set-password';

/** For the operator, who has the database and needs no account. Tokens stay valid. */
export async function resetPassword(services: Services, address: string, password: string) {
  const [issue] = passwordSchema.safeParse(password).error?.issues ?? [];
  if (issue) throw invalid(`The password ${issue.message}.`);
  const email = normalizeEmail(address);
  const user = await services.db.prisma.user.findUnique({ where: { email } });
  if (!user) throw new Problem('not_found', `There is no account with the address ${email}.`);

  const hash = await hashPassword(password);
  await services.db.transaction((tx) => storePassword(tx, {}, user, hash));
  return { email, disabled: user.disabled };
}
