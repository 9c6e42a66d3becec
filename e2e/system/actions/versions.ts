import { fileForm } from '../../support';
import type { Actions } from './action';
import { someName, someText } from './words';

export const versions: Actions = {
  version: {
    weight: 5,
    on: 'locked document',
    publishes: 'written',
    send: (caller, { on }, { headOf }) => caller.put(`/api/file/${headOf(on)}/version`, {}),
  },
  checkIn: {
    weight: 4,
    on: 'document',
    publishes: 'always',
    plan: (p) => ({ name: someName(p), text: someText(p), keepLock: p.chance(0.3) }),
    send: (caller, { on, name, text, keepLock }, { headOf }) =>
      caller.post(`/api/file/${headOf(on)}/checkin`, fileForm(name, text, { keepLock })),
  },
  restoreVersion: {
    weight: 2,
    on: 'document',
    publishes: 'always',
    plan: (p) => ({ back: p.pick([0, 1, 1, 2]) }),
    send: (caller, { on, back }, { versionOf }) =>
      caller.post(`/api/file/${versionOf(on, back)}/restore`, {}),
  },
  recover: {
    weight: 2,
    on: 'document',
    where: (state, label) => state.documents[label]!.head.revision > 0,
    publishes: 'always',
    plan: (p) => ({ oldest: p.chance(0.5) }),
    async send(caller, { on, oldest }, { headOf }) {
      const { items = [] } = (await caller.get(`/api/file/${headOf(on)}/activity`)).body;
      const event = items.filter((one: any) => one.recoverable).at(oldest ? -1 : 0);
      return caller.post(`/api/file/${headOf(on)}/recover`, { eventId: event?.id ?? 1 });
    },
  },
  deleteHead: {
    weight: 3,
    on: 'document',
    where: (state, label) => state.documents[label]!.versions.length > 1,
    send: (caller, { on }, { headOf }) => caller.delete(`/api/file/${headOf(on)}`),
  },
};
