import { describe, expect, test } from 'vitest';
import { sharedApp } from '../../support';
import { grant, idsOf, makers, ok, problem, unique } from '../support/helpers';

const app = await sharedApp();
const { admin } = app;
const { newFolder, closedFolder, setAccess, newFile, audit } = makers(app);
const [ann, bob, viewer] = [await app.newUser(), await app.newUser(), await app.newUser('viewer')];

const accessPath = (folder) => `/api/folders/${folder.id}/access`;
const newGroup = (...members) =>
  ok(admin.post('/api/groups', { name: unique('Team'), memberIds: idsOf(members) }));
const levelOf = async (user, folder) => (await user.get(`/api/folders/${folder.id}`)).body.access ?? 'none';

describe('groups', () => {
  test('joining, leaving and deleting count at the next request, and are recorded', async () => {
    const group = await newGroup(ann);
    const folder = await closedFolder([{ groupId: group.id, level: 'write' }]);
    const levels = async () => [await levelOf(ann, folder), await levelOf(bob, folder)];
    expect(await levels()).toEqual(['write', 'none']);

    await ok(admin.put(`/api/groups/${group.id}/members/${bob.id}`));
    expect(await ok(admin.delete(`/api/groups/${group.id}/members/${ann.id}`))).toMatchObject({
      folders: 1,
      members: [{ email: bob.email }],
    });
    expect(await levels()).toEqual(['none', 'write']);
    await ok(admin.delete(`/api/groups/${group.id}`));
    expect(await levels()).toEqual(['none', 'none']);

    expect(await audit({ type: 'group', limit: 4 })).toMatchObject([
      { type: 'group.deleted', before: { members: [bob.email], folderIds: [folder.id] } },
      { after: { added: [], removed: [ann.email] } },
      { after: { added: [bob.email], removed: [] } },
      { type: 'group.created', after: { members: [ann.email] } },
    ]);
  });

  test('a taken name or an unknown member is refused, and nothing changes', async () => {
    const group = await ok(admin.post('/api/groups', { name: 'Légal', memberIds: [ann.id, ann.id] }));
    expect(await admin.post('/api/groups', { name: 'legal' })).toMatchObject(
      problem(409, 'already_exists', 'Légal'),
    );
    expect(await admin.patch(`/api/groups/${group.id}`, { name: 'Law', memberIds: [9999] })).toMatchObject(
      problem(400, 'invalid_request', '9999'),
    );
    expect(await ok(admin.get(`/api/groups/${group.id}`))).toEqual(group);
    expect(await ok(admin.patch(`/api/groups/${group.id}`, { name: 'LEGAL' }))).toEqual({
      ...group,
      name: 'LEGAL',
    });
  });
});

describe("a folder's access", () => {
  test('it says who has access and why, without naming a hidden folder', async () => {
    const group = await newGroup(bob, viewer);
    const top = await closedFolder([{ groupId: group.id, level: 'write' }], undefined, 'Board');
    const folder = await newFolder(top);
    await setAccess(folder, [grant(ann, 'manage'), grant(bob, 'read')], true);

    const { people } = await ok(admin.get(accessPath(folder)));
    const inherited = { groupId: group.id, level: 'write', folderId: top.id, folderName: 'Board' };
    expect(Object.fromEntries(people.map((person) => [person.email, person]))).toMatchObject({
      [admin.email]: { level: 'manage', through: [] },
      [ann.email]: { level: 'manage', through: [{ userId: ann.id, folderId: folder.id }] },
      [bob.email]: { level: 'write', through: [inherited, { userId: bob.id, level: 'read' }] },
      [viewer.email]: { level: 'read', through: [inherited] },
    });
    expect((await ok(ann.get(accessPath(folder)))).inheritable).toMatchObject([
      { groupId: group.id, folderId: null, folderName: null },
    ]);
    expect(await ok(ann.get(`/api/folders/${folder.id}`))).toMatchObject({
      parentId: null,
      restricted: true,
    });
  });

  test('what was read can be sent back, but not after someone else changed it', async () => {
    const folder = await closedFolder([grant(ann, 'read')]);
    const read = await ok(admin.get(accessPath(folder)));
    expect(await ok(admin.put(accessPath(folder), read))).toEqual(read);
    await ok(admin.put(accessPath(folder), { grants: [] }));
    expect(await admin.put(accessPath(folder), read)).toMatchObject(problem(409, 'conflict'));

    expect(await audit({ type: 'access', folderId: folder.id })).toMatchObject([
      { before: { grants: [{ name: ann.email, level: 'read' }] }, after: { inherit: false, grants: [] } },
      { before: { inherit: true }, after: { inherit: false } },
    ]);
  });

  test.each([
    [[{ userId: 9999, level: 'read' }], 'no user with id 9999'],
    [[{ groupId: 9999, level: 'read' }], 'no group with id 9999'],
    [[{ level: 'read' }], 'either'],
    [[{ userId: 1, groupId: 1, level: 'read' }], 'either'],
    [[{ userId: 1, level: 'own' }], 'read, write, manage'],
    [[grant({ id: 1 }, 'read'), grant({ id: 1 }, 'write')], 'only once'],
  ])('the grants %j are refused, and the old ones stay', async (grants, cause) => {
    const folder = await closedFolder([grant(ann, 'write')]);
    expect(await admin.put(accessPath(folder), { inherit: true, grants })).toMatchObject(
      problem(400, 'invalid_request', cause),
    );
    expect([await levelOf(ann, folder), await levelOf(bob, folder)]).toEqual(['write', 'none']);
  });

  test('a manager can hand a folder over', async () => {
    const folder = await closedFolder([grant(ann, 'manage')]);
    await ok(ann.put(accessPath(folder), { grants: [grant(bob, 'manage')] }));
    expect([await levelOf(ann, folder), await levelOf(bob, folder)]).toEqual(['none', 'manage']);
  });

  test("a hidden folder's name is not given away by being taken", async () => {
    const parent = await newFolder();
    await closedFolder([], parent, 'Layoffs');
    await newFolder(parent, 'Layoffs', ann);
  });
});

describe('a holder who loses write access loses the lock, and what they wrote stays', () => {
  test.each([
    [
      'a lesser grant',
      ({ folder, user }) => admin.put(accessPath(folder), { inherit: false, grants: [grant(user, 'read')] }),
    ],
    ['leaving the group', ({ group, user }) => admin.delete(`/api/groups/${group.id}/members/${user.id}`)],
    ["the group's deletion", ({ group }) => admin.delete(`/api/groups/${group.id}`)],
    ['the viewer role', ({ user }) => admin.patch(`/api/users/${user.id}`, { role: 'viewer' })],
    ['being disabled', ({ user }) => admin.patch(`/api/users/${user.id}`, { disabled: true })],
    [
      "the folder's move",
      async ({ folder }) => admin.patch(`/api/folders/${folder.id}`, { parentId: (await closedFolder()).id }),
    ],
  ])('through %s', async (_, takeAway) => {
    await ok(admin.patch(`/api/users/${bob.id}`, { role: 'editor', disabled: false }));
    const group = await newGroup(bob);
    const folder = await newFolder(await closedFolder([{ groupId: group.id, level: 'write' }]));
    const file = await newFile(folder);
    await ok(bob.put(`/api/file/${file.id}/lock`));
    await ok(bob.put(`/api/file/content/${file.id}`, 'draft'));

    await ok(takeAway({ folder, group, user: bob }));
    expect(await ok(admin.get(`/api/file/${file.id}`))).toMatchObject({ lockOwner: null });
    expect(await audit({ documentId: file.id, limit: 1 })).toMatchObject([
      { type: 'document.lock_broken', before: { lockOwner: bob.email } },
    ]);
    expect(await ok(admin.get(`/api/file/content/${file.id}`))).toBe('draft');
  });

  test('also when the lock was taken at that very moment', async () => {
    const file = await newFile(await closedFolder());
    await app.sql(
      'UPDATE documents SET lock_owner_id = $1, locked_at = now(), lock_ttl_seconds = 0 WHERE id = $2',
      [ann.id, file.id],
    );
    await app.runJob('end-lost-access');
    expect(await ok(admin.get(`/api/file/${file.id}`))).toMatchObject({ lockOwner: null });
  });

  test('but a writer cannot break a lock by moving its folder out of reach', async () => {
    const folder = await newFolder();
    const file = await newFile(folder);
    await ok(bob.put(`/api/file/${file.id}/lock`));
    const moveTo = (parent) => ann.patch(`/api/folders/${folder.id}`, { parentId: parent.id });
    expect(await moveTo(await closedFolder([grant(ann, 'manage')]))).toMatchObject(
      problem(409, 'locked', bob.email),
    );
    await ok(moveTo(await newFolder()));
    expect(await ok(admin.get(`/api/file/${file.id}`))).toMatchObject({ lockOwner: bob.email });
  });
});
