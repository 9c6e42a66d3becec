import { NAMES } from '../office';
import type { World } from '../world';
import type { Actions, Planning } from './action';

const FOLDER_NAMES = ['Clients', 'Staff', 'Tax', 'Board', 'Bank', 'Post'];

function someRules({ state, outsider, chance, some, pick }: Planning) {
  const editors = NAMES.filter((name) => state.users[name]!.role === 'editor' && name !== outsider);
  const grantees = [
    ...some(editors, 0.5),
    ...some([outsider, 'vic', 'val', ...Object.keys(state.groups)], 0.2),
  ];
  const grants = Object.fromEntries(
    grantees.map((name) => [name, pick(['read', 'write', 'write', 'manage', 'manage'])]),
  );
  return { inherit: chance(0.4), grants };
}

function toAccess({ inherit, grants }: ReturnType<typeof someRules>, { state }: World) {
  const given = Object.entries(grants).map(([name, level]) => ({
    userId: state.users[name]?.id,
    groupId: state.groups[name]?.id,
    level,
  }));
  return { inherit, grants: given.filter(({ userId, groupId }) => userId ?? groupId) };
}

export const folders: Actions = {
  makeFolder: {
    weight: 2,
    makes: 'folder',
    wanted: { of: 'folder', least: 2, most: 6 },
    plan: (p) => ({ to: p.destination(), name: p.pick(FOLDER_NAMES) }),
    send: (caller, { to, name }, { idOf }) => caller.post('/api/folders', { name, parentId: idOf(to) }),
  },
  // One step, or else everyone who sees its parent would have seen it for a while.
  makeFolderWithAccess: {
    weight: 4,
    needs: 'admin',
    makes: 'folder',
    wanted: { of: 'folder', least: 3, most: 6 },
    plan: (p) => ({
      by: 'ada',
      via: undefined,
      to: p.destination(),
      name: p.pick(FOLDER_NAMES),
      rules: someRules(p),
    }),
    async send(caller, { to, name, rules }, world) {
      const made = await caller.post('/api/folders', { name, parentId: world.idOf(to) });
      if (made.status !== 201) return made;
      const set = await caller.put(`/api/folders/${made.body.id}/access`, toAccess(rules, world));
      if (set.status !== 200) throw new Error(`An admin could not set access: ${set.bytes}`);
      return made;
    },
  },
  setAccess: {
    weight: 3,
    on: 'folder',
    needs: 'manage',
    plan: (p) => ({ rules: someRules(p) }),
    send: (caller, { on, rules }, world) =>
      caller.put(`/api/folders/${world.idOf(on)}/access`, toAccess(rules, world)),
  },
  renameFolder: {
    weight: 1,
    on: 'folder',
    plan: (p) => ({ name: p.pick(FOLDER_NAMES) }),
    send: (caller, { on, name }, { idOf }) => caller.patch(`/api/folders/${idOf(on)}`, { name }),
  },
  moveFolder: {
    weight: 5,
    on: 'folder',
    takesFolderWhole: true,
    plan: (p) => ({ to: p.destination() }),
    send: (caller, { on, to }, { idOf }) => caller.patch(`/api/folders/${idOf(on)}`, { parentId: idOf(to) }),
  },
};
