import type { Context, Visit } from '@/lib/server/platform/services/context';
import type { Queryable } from '@/lib/server/platform/database/database';
import { sql } from '@/lib/server/platform/database/sql';
import { recordEvent, type EventSource } from '@/lib/server/policy/events/record-event';
import { isProblem, Problem } from '@/lib/server/platform/problem';
import { describeLink, isValidLink } from './account-links';
import { hashPassword } from './passwords';
import { checkPassword } from './sign-in';
import { throttleReset } from './throttle';

/** Also signs the user out everywhere but in `keptSessionId`, and ends their links and their throttle. */
export async function storePassword(
  tx: Queryable,
  source: EventSource,
  user: { id: number; email: string },
  passwordHash: string,
  keptSessionId: string | null = null,
): Promise<void> {
  await tx.query(sql`UPDATE users SET password_hash = ${passwordHash} WHERE id = ${user.id}`);
  await tx.query(
    sql`DELETE FROM sessions WHERE user_id = ${user.id} AND id IS DISTINCT FROM ${keptSessionId}`,
  );
  await tx.query(sql`DELETE FROM account_links WHERE user_id = ${user.id}`);
  await tx.query(throttleReset(user.email));
  await recordEvent(tx, source, { type: 'user.password_changed', subject: user.email });
}

export async function changePassword(
  context: Context,
  input: { currentPassword: string; newPassword: string },
): Promise<void> {
  const { actor } = context;
  await checkPassword(context, actor.email, input.currentPassword).catch((error: unknown) => {
    // Not a 401, which would tell the portal that the session has ended.
    throw isProblem(error, 'unauthenticated')
      ? new Problem('invalid_request', 'The current password is wrong.', { field: 'currentPassword' })
      : error;
  });
  const hash = await hashPassword(input.newPassword);
  await context.db.transaction((tx) => storePassword(tx, context, actor, hash, actor.sessionId));
}

/** Uses up an invitation or a reset link. */
export async function setPasswordByLink(
  visit: Visit,
  input: { token: string; password: string },
): Promise<{ email: string }> {
  const spent = new Problem(
    'not_found',
    'This link has expired or was already used. Ask an admin for a new one.',
  );
  if (!(await describeLink(visit, input.token))) throw spent;
  const hash = await hashPassword(input.password);
  return visit.db.transaction(async (tx) => {
    const [user] = await tx.query<{ id: number; email: string }>(sql`
      DELETE FROM account_links USING users u WHERE ${isValidLink(input.token)} AND u.id = user_id RETURNING u.id, u.email`);
    if (!user) throw spent;
    await storePassword(tx, { address: visit.address, actor: user }, user, hash);
    return { email: user.email };
  });
}
