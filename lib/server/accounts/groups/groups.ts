import type { CreateGroup, Group, UpdateGroup } from '@/lib/contracts/groups';
import type { Context } from '@/lib/server/platform/services/context';
import { one, type Queryable } from '@/lib/server/platform/database/database';
import { raw, sql, type Sql } from '@/lib/server/platform/database/sql';
import { recordEvent } from '@/lib/server/policy/events/record-event';
import { changeTree } from '@/lib/server/library/folders/tree';
import { notFound, Problem } from '@/lib/server/platform/problem';
import { endLostAccess } from '@/lib/server/policy/revocation/end-lost-access';
import { BY_NAME, PERSON, requireAllExist } from './people';
import { requireAdmin } from '@/lib/server/policy/access/roles';

function findGroups(db: Queryable, which: Sql): Promise<Group[]> {
  return db.query<Group>(sql`
    SELECT id, name, (SELECT count(*) FROM grants WHERE group_id = groups.id) AS folders,
      to_json(ARRAY(SELECT to_json(person) FROM (SELECT ${PERSON} FROM memberships m JOIN users u ON u.id = m.user_id
        WHERE m.group_id = groups.id ORDER BY ${BY_NAME}) person)) AS members
    FROM groups WHERE ${which} ORDER BY name COLLATE natural_order, id`);
}

async function readGroup(db: Queryable, id: number): Promise<Group> {
  const [group] = await findGroups(db, sql`id = ${id}`);
  if (!group) throw notFound('group', id);
  return group;
}

/** Names that differ only in case or accents would be mistaken for each other when giving access. */
async function refuseTakenName(tx: Queryable, name: string, ownId = 0): Promise<void> {
  const [taken] = await tx.query<{ name: string }>(
    sql`SELECT name FROM groups WHERE fold(name) = fold(${name}) AND id <> ${ownId}`,
  );
  if (taken) throw new Problem('already_exists', `There is already a group named "${taken.name}".`);
}

async function storeMembers(tx: Queryable, id: number, userIds: number[]): Promise<void> {
  await requireAllExist(tx, 'user', userIds);
  await tx.query(sql`DELETE FROM memberships WHERE group_id = ${id} AND user_id <> ALL (${userIds}::int[])`);
  await tx.query(
    sql`INSERT INTO memberships (group_id, user_id) SELECT ${id}, unnest(${userIds}::int[]) ON CONFLICT DO NOTHING`,
  );
}

/** The addresses of the members of `group`, less those who are also in `other`. */
function membersOf(group: Group, other?: Group): string[] {
  const shared = new Set(other?.members.map(({ id }) => id));
  return group.members.filter(({ id }) => !shared.has(id)).map(({ email }) => email);
}

function changeGroup(context: Context, id: number, change: (old: Group) => UpdateGroup): Promise<Group> {
  requireAdmin(context.actor);
  return changeTree(context, async (tx) => {
    const old = await readGroup(tx, id);
    const { name = old.name, memberIds } = change(old);
    await refuseTakenName(tx, name, id);
    await tx.query(sql`UPDATE groups SET name = ${name} WHERE id = ${id}`);
    if (memberIds) await storeMembers(tx, id, memberIds);

    const group = await readGroup(tx, id);
    const [added, removed] = [membersOf(group, old), membersOf(old, group)];
    if (name === old.name && added.length + removed.length === 0) return group;
    await recordEvent(tx, context, {
      type: 'group.updated',
      subject: name,
      before: { groupId: id, name: old.name },
      after: { groupId: id, name, added, removed },
    });
    if (removed.length > 0) await endLostAccess(tx, context);
    return group;
  });
}

export async function listGroups(context: Context): Promise<{ items: Group[] }> {
  requireAdmin(context.actor);
  return { items: await findGroups(context.db, raw('TRUE')) };
}

export function getGroup(context: Context, id: number): Promise<Group> {
  requireAdmin(context.actor);
  return readGroup(context.db, id);
}

export function createGroup(context: Context, { name, memberIds = [] }: CreateGroup): Promise<Group> {
  requireAdmin(context.actor);
  return changeTree(context, async (tx) => {
    await refuseTakenName(tx, name);
    const { id } = await one(
      tx.query<{ id: number }>(sql`INSERT INTO groups (name) VALUES (${name}) RETURNING id`),
    );
    await storeMembers(tx, id, memberIds);
    const group = await readGroup(tx, id);
    const after = { groupId: id, name, members: membersOf(group) };
    await recordEvent(tx, context, { type: 'group.created', subject: name, after });
    return group;
  });
}

export function updateGroup(context: Context, id: number, input: UpdateGroup): Promise<Group> {
  return changeGroup(context, id, () => input);
}

export function setMembership(
  context: Context,
  id: number,
  userId: number,
  isMember: boolean,
): Promise<Group> {
  return changeGroup(context, id, ({ members }) => {
    const others = members.map((member) => member.id).filter((memberId) => memberId !== userId);
    return { memberIds: isMember ? [...others, userId] : others };
  });
}

/** Its grants go with it. */
export function deleteGroup(context: Context, id: number): Promise<void> {
  requireAdmin(context.actor);
  return changeTree(context, async (tx) => {
    const group = await readGroup(tx, id);
    const grants = await tx.query<{ folderId: number }>(
      sql`SELECT folder_id AS "folderId" FROM grants WHERE group_id = ${id} ORDER BY folder_id`,
    );
    await tx.query(sql`DELETE FROM groups WHERE id = ${id}`);
    const folderIds = grants.map(({ folderId }) => folderId);
    const before = { groupId: id, name: group.name, members: membersOf(group), folderIds };
    await recordEvent(tx, context, { type: 'group.deleted', subject: group.name, before });
    await endLostAccess(tx, context);
  });
}
