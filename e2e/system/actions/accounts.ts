import { NAMES, STAFF } from '../office';
import { holderOf } from '../state';
import type { Actions, Planning } from './action';
import { inDays } from './time';

/** Ada stays an admin, so that someone can always act as one. Those who hold locks have most to lose. */
const someone = ({ state, weighted }: Planning) =>
  weighted(NAMES, (name) => {
    const holdsLock = Object.values(state.documents).some((document) => holderOf(document) === name);
    return name === 'ada' ? 0 : holdsLock || state.users[name]!.disabled ? 8 : 1;
  })!;

export const accounts: Actions = {
  setDisabled: {
    weight: 2,
    needs: 'admin',
    plan: (p, user = someone(p)) => ({ user, disabled: !p.state.users[user]!.disabled }),
    send: (caller, { user, disabled }, { state }) =>
      caller.patch(`/api/users/${state.users[user]!.id}`, { disabled }),
  },
  setRole: {
    weight: 1,
    needs: 'admin',
    plan: (p) => ({ user: someone(p), role: p.pick(Object.values(STAFF)) }),
    send: (caller, { user, role }, { state }) =>
      caller.patch(`/api/users/${state.users[user]!.id}`, { role }),
  },
  makeGroup: {
    weight: 4,
    needs: 'admin',
    makes: 'group',
    wanted: { of: 'group', least: 0, most: 2 },
    plan: (p) => ({ members: p.some(NAMES, 0.4) }),
    send: (caller, { makes, members }, { state }) =>
      caller.post('/api/groups', {
        name: makes,
        memberIds: members.map((name: string) => state.users[name]!.id),
      }),
  },
  setMember: {
    weight: 2,
    on: 'group',
    needs: 'admin',
    plan: (p, user = p.pick(NAMES)) => ({ user, leaves: p.state.groups[p.on]!.members.includes(user) }),
    send: (caller, { on, user, leaves }, { state, idOf }) =>
      caller[leaves ? 'delete' : 'put'](`/api/groups/${idOf(on)}/members/${state.users[user]!.id}`),
  },
  deleteGroup: {
    weight: 1,
    on: 'group',
    needs: 'admin',
    send: (caller, { on }, { idOf }) => caller.delete(`/api/groups/${idOf(on)}`),
  },
  makeToken: {
    weight: 2,
    needs: 'none',
    makes: 'token',
    wanted: { of: 'token', least: 0, most: 4 },
    records: 'token.created',
    plan: (p) => ({ scope: p.pick(['read', 'write']), days: p.pick([undefined, 10]) }),
    send: (caller, { makes, scope, days }) =>
      caller.post('/api/tokens', { name: makes, scope, expiresAt: inDays(days) }),
  },
  revokeToken: {
    weight: 1,
    on: 'token',
    needs: 'none',
    records: 'token.revoked',
    send: (caller, { on }, { idOf }) => caller.delete(`/api/tokens/${idOf(on)}`),
  },
};
