import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sharedApp } from '../../support';
import { idsOf, makers, ok, unique } from '../support/helpers';

const app = await sharedApp();
const { admin } = app;
const { newFolder } = makers(app);

const [NONE, READ, WRITE, MANAGE] = [0, 1, 2, 3];
const LEVELS = ['none', 'read', 'write', 'manage'];
const users = [
  { ...admin, role: 'admin' },
  ...(await Promise.all(
    ['editor', 'editor', 'viewer'].map(async (role) => ({ ...(await app.newUser(role)), role })),
  )),
];

/** The reference: walk up until a folder breaks off, take the best grant, and cap it by the role. Null is the top level. */
function levelOf(user, folder) {
  if (user.role === 'admin') return MANAGE;
  let best = NONE;
  for (let at = folder; ; at = at.parent) {
    if (at === null) best = Math.max(best, WRITE);
    for (const { to, level } of at?.grants ?? [])
      if (to === user || to.members?.includes(user)) best = Math.max(best, level);
    if (!at?.inherit) return user.role === 'viewer' ? Math.min(best, READ) : best;
  }
}

const isWithin = (folder, top) => folder !== null && (folder === top || isWithin(folder.parent, top));

/** The status of the first need that is not met. */
function refusal(user, ...needs) {
  if (user.role === 'viewer') return 403;
  const [folder] = needs.find(([where, level]) => levelOf(user, where) < level) ?? [];
  return folder === undefined ? undefined : levelOf(user, folder) === NONE ? 404 : 403;
}

const pick = (list, index) => list[index % list.length];

const STEPS = {
  async setAccess({ folders, groups }, user, { a, inherit, levels }) {
    const folder = pick(folders, a);
    const grants = [...users.slice(1), ...groups]
      .map((to, index) => ({ to, level: levels[index] }))
      .filter(({ level }) => level);
    const sent = grants.map(({ to, level }) => ({
      [to.members ? 'groupId' : 'userId']: to.id,
      level: LEVELS[level],
    }));
    const expected = refusal(user, [folder, MANAGE]) ?? 200;
    if (expected === 200) Object.assign(folder, { inherit, grants });
    return [await user.put(`/api/folders/${folder.id}/access`, { inherit, grants: sent }), expected];
  },
  async setMembers({ groups }, user, { a, levels }) {
    const [group, members] = [pick(groups, a), users.filter((_, index) => levels[index])];
    if (user.role === 'admin') group.members = members;
    return [
      await user.patch(`/api/groups/${group.id}`, { memberIds: idsOf(members) }),
      user.role === 'admin' ? 200 : 403,
    ];
  },
  async moveFolder({ folders }, user, { a, b }) {
    const [folder, parent] = [pick(folders, a), pick([null, ...folders], b)];
    const shownParent = levelOf(user, folder.parent) === NONE ? null : folder.parent;
    let expected = refusal(user, [folder, WRITE]);
    if (!expected && parent !== shownParent) {
      expected = refusal(user, [parent, WRITE]);
      if (isWithin(parent, folder)) expected ??= 400;
      if (levelOf(user, folder.parent) < WRITE) expected ??= 403;
      if (!expected) folder.parent = parent;
    }
    return [await user.patch(`/api/folders/${folder.id}`, { parentId: parent?.id ?? null }), expected ?? 200];
  },
  async moveFile({ folders, files }, user, { a, b }) {
    const [file, folder] = [pick(files, a), pick([null, ...folders], b)];
    const expected = refusal(user, [file.folder, WRITE], [folder, WRITE]) ?? 200;
    if (expected === 200) file.folder = folder;
    return [await user.patch(`/api/file/${file.id}`, { folderId: folder?.id ?? null }), expected];
  },
};

async function plant(parents) {
  const world = { tag: unique('run'), folders: [], files: [], groups: [] };
  for (const index of parents) {
    const parent = pick([null, ...world.folders], index);
    const folder = { id: (await newFolder(parent)).id, parent, inherit: true, grants: [] };
    world.folders.push(folder);
    world.files.push({
      id: (await ok(admin.post('/api/file', { folderId: folder.id, tags: [world.tag] }))).id,
      folder,
    });
  }
  for (const members of [users.slice(1, 2), users.slice(2)])
    world.groups.push({
      id: (await ok(admin.post('/api/groups', { name: unique(), memberIds: idsOf(members) }))).id,
      members,
    });
  return world;
}

async function expectSameSight({ tag, folders, files }, user) {
  const [{ items }, listed] = await Promise.all([
    ok(user.get('/api/folders')),
    user.get(`/api/file?tag=${tag}&count=true`),
  ]);
  const shown = folders.map(({ id }) => items.find((item) => item.id === id));
  expect(shown.map((item) => item && [item.access, item.parentId])).toEqual(
    folders.map((folder) => {
      const parentId = levelOf(user, folder.parent) === NONE ? null : (folder.parent?.id ?? null);
      return levelOf(user, folder) === NONE ? undefined : [LEVELS[levelOf(user, folder)], parentId];
    }),
  );
  const visible = idsOf(files.filter(({ folder }) => levelOf(user, folder) > NONE));
  expect([idsOf(listed.body), Number(listed.headers.get('x-total-count'))]).toEqual([
    visible,
    visible.length,
  ]);
}

async function expectSameExplanation(folder) {
  const { people } = await ok(admin.get(`/api/folders/${folder.id}/access`));
  expect(users.map(({ id }) => people.find((person) => person.id === id)?.level ?? 'none')).toEqual(
    users.map((user) => LEVELS[levelOf(user, folder)]),
  );
}

const step = fc.record({
  kind: fc.constantFrom('setAccess', 'setAccess', 'setMembers', 'moveFolder', 'moveFolder', 'moveFile'),
  actor: fc.constantFrom(0, 0, 0, 1, 1, 2, 2, 3),
  a: fc.nat(100),
  b: fc.nat(100),
  inherit: fc.constantFrom(true, false, false),
  levels: fc.array(fc.constantFrom(NONE, NONE, NONE, READ, WRITE, MANAGE), { minLength: 5, maxLength: 5 }),
});

test('over random trees, grants and moves, everyone sees and may do what the reference function says', async () => {
  const outcomes = new Set();
  const property = fc.asyncProperty(
    fc.array(fc.nat(100), { minLength: 3, maxLength: 7 }),
    fc.array(step, { minLength: 20, maxLength: 24 }),
    async (parents, steps) => {
      const world = await plant(parents);
      for (const { kind, actor, ...choices } of steps) {
        const [answer, expected] = await STEPS[kind](world, users[actor], choices);
        expect(answer.status, `${kind}: ${answer.bytes}`).toBe(expected);
        outcomes.add(`${kind} ${expected}`);
        if (expected === 200) await Promise.all(users.slice(1).map((user) => expectSameSight(world, user)));
      }
      await Promise.all(world.folders.map(expectSameExplanation));
    },
  );
  await fc.assert(property, { seed: 4, numRuns: 15, endOnFailure: true });
  // Every step was seen both to succeed and to be refused in each of its ways.
  expect(outcomes.size).toBe(12);
});
