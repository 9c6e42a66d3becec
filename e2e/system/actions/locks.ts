import { DAY } from '../settings';
import { holderOf } from '../state';
import type { Actions } from './action';
import { someText } from './words';

export const locks: Actions = {
  lock: {
    weight: 6,
    on: 'document',
    plan: (p) => ({ days: p.pick([0, 0, 1, 7]) }),
    send: (caller, { on, days }, { headOf }) =>
      caller.put(`/api/file/${headOf(on)}/lock?ttl=${(days * DAY) / 1000}`),
  },
  putDraft: {
    weight: 10,
    on: 'locked document',
    publishes: 'unlocked',
    plan: (p) => ({ text: someText(p) }),
    send: (caller, { on, text }, { headOf }) => caller.put(`/api/file/content/${headOf(on)}`, text),
  },
  unlock: {
    weight: 2,
    on: 'document',
    publishes: 'written',
    send: (caller, { on }, { headOf }) => caller.delete(`/api/file/${headOf(on)}/lock`),
  },
  discard: {
    weight: 2,
    on: 'locked document',
    send: (caller, { on }, { headOf }) => caller.delete(`/api/file/${headOf(on)}/lock?discard=true`),
  },
  forceUnlock: {
    weight: 2,
    on: 'locked document',
    publishes: 'written',
    plan: ({ state, on, pick, chance }) => ({
      by: pick(['ada', 'abe', 'eve', 'eli', 'emma'].filter((name) => name !== holderOf(state.documents[on]))),
      via: undefined,
      discard: chance(0.3),
    }),
    send: (caller, { on, discard }, { headOf }) =>
      caller.delete(`/api/file/${headOf(on)}/lock?force=true&discard=${discard}`),
  },
};
