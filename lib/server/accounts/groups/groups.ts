import type { CreateGroup, Group, UpdateGroup } from '@/lib/contracts/groups';
import type { Db } from '@/lib/server/platform/database/database';
import { byName } from '@/lib/server/platform/natural-order';
import { notFound, Problem } from '@/lib/server/platform/problem';
import type { Context } from '@/lib/server/platform/services/context';
import { changeTree } from '@/lib/server/policy/access/change-tree';
import { requireAdmin } from '@/lib/server/policy/access/roles';
import { recordEvent } from '@/lib/server/policy/events/record-event';
import { endLostAccess } from '@/lib/server/policy/revocation/end-lost-access';
import { findLookalikeGroup } from './groups.sql';
import { PERSON, requireAllExist } from './people';

async function findGroups(db: Db, where: { id?: number }): Promise<Group[]> {
  const groups = await db.prisma.group.findMany({
    where,
    include: { memberships: { select: { user: { select: PERSON } } }, _count: { select: { grants: true } } },
  });
  return groups.sort(byName).map(({ id, name, memberships, _count }) => ({
    id,
    name,
    folders: _count.grants,
    members: memberships.map(({ user }) => user).sort(byName),
  }));
}

async function readGroup(db: Db, id: number): Promise<Group> {
  const [group] = await findGroups(db, { id });
  if (!group) throw notFound('group', id);
  return group;
}

/** Names that differ only in case or accents would be mistaken for each other when giving access. */
async function refuseTakenName(tx: Db, name: string, ownId = 0): Promise<void> {
  const [taken] = await findLookalikeGroup(tx, name, ownId);
  if (taken) throw new Problem('already_exists', `There is already a group named "${taken.name}".`);
}

async function storeMembers(tx: Db, groupId: number, userIds: number[]): Promise<void> {
  await requireAllExist(tx, 'user', userIds);
  await tx.prisma.membership.deleteMany({ where: { groupId, userId: { notIn: userIds } } });
  await tx.prisma.membership.createMany({
    data: userIds.map((userId) => ({ groupId, userId })),
    skipDuplicates: true,
  });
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
    await tx.prisma.group.update({ where: { id }, data: { name } });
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
  return { items: await findGroups(context.db, {}) };
}

export function getGroup(context: Context, id: number): Promise<Group> {
  requireAdmin(context.actor);
  return readGroup(context.db, id);
}

export function createGroup(context: Context, { name, memberIds = [] }: CreateGroup): Promise<Group> {
  requireAdmin(context.actor);
  return changeTree(context, async (tx) => {
    await refuseTakenName(tx, name);
    const { id } = await tx.prisma.group.create({ data: { name } });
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
    const grants = await tx.prisma.grant.findMany({ where: { groupId: id }, orderBy: { folderId: 'asc' } });
    await tx.prisma.group.delete({ where: { id } });
    const folderIds = grants.map(({ folderId }) => folderId);
    const before = { groupId: id, name: group.name, members: membersOf(group), folderIds };
    await recordEvent(tx, context, { type: 'group.deleted', subject: group.name, before });
    await endLostAccess(tx, context);
  });
}
