import type { Directory, Person } from '@/lib/contracts/groups';
import type { Context } from '@/lib/server/platform/services/context';
import type { Queryable } from '@/lib/server/platform/database/database';
import { raw, sql } from '@/lib/server/platform/database/sql';
import { invalid, Problem } from '@/lib/server/platform/problem';
import { isGrantOf, LEVEL } from '@/lib/server/policy/access/visibility.sql';

/** The row `u` of `users` as a Person, and the order that people are listed in. */
export const PERSON = raw('u.id, u.email, u.name, u.role, u.disabled');
export const BY_NAME = raw('u.name COLLATE natural_order, u.id');

/** Throws `invalid_request`, naming the first id that no row has. The rows stay until the transaction ends. */
export async function requireAllExist(tx: Queryable, kind: 'user' | 'group', ids: number[]): Promise<void> {
  const rows = await tx.query<{ id: number }>(
    sql`SELECT id FROM ${raw(`${kind}s`)} WHERE id = ANY (${ids}::int[]) FOR KEY SHARE`,
  );
  const found = new Set(rows.map(({ id }) => id));
  const missing = ids.find((id) => !found.has(id));
  if (missing !== undefined) throw invalid(`There is no ${kind} with id ${missing}.`);
}

async function managesAnyFolder({ db, actor }: Context): Promise<boolean> {
  if (actor.role !== 'editor') return actor.role === 'admin';
  const managed = await db.query(sql`SELECT FROM grants g JOIN folders f ON f.id = g.folder_id
    WHERE g.level = ${LEVEL.manage} AND f.trashed_at IS NULL AND ${isGrantOf(actor.id)} LIMIT 1`);
  return managed.length > 0;
}

/** The enabled accounts, and all groups. */
export async function readDirectory(db: Queryable): Promise<Directory> {
  const [users, groups] = await Promise.all([
    db.query<Person>(sql`SELECT ${PERSON} FROM users u WHERE NOT u.disabled ORDER BY ${BY_NAME}`),
    db.query<Directory['groups'][number]>(sql`
      SELECT id, name, ARRAY(SELECT m.user_id FROM memberships m JOIN users u ON u.id = m.user_id
        WHERE m.group_id = groups.id AND NOT u.disabled ORDER BY m.user_id) AS "memberIds"
      FROM groups ORDER BY name COLLATE natural_order, id`),
  ]);
  return { users, groups };
}

/** Whom access can be given to. Only for those who can give it. */
export async function getDirectory(context: Context): Promise<Directory> {
  if (!(await managesAnyFolder(context)))
    throw new Problem('forbidden', "Only an admin or a folder's manager can list people and groups.");
  return readDirectory(context.db);
}
