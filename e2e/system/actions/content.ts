import { fileForm } from '../../support';
import { TOP } from '../state';
import type { Actions } from './action';
import { someName, someText, WORDS } from './words';

export const content: Actions = {
  upload: {
    weight: 4,
    makes: 'doc',
    wanted: { of: 'document', least: 3, most: 6 },
    plan: (p) => ({ to: p.destination(), name: someName(p), text: someText(p) }),
    send: (caller, { to, name, text }, { idOf }) =>
      caller.post('/api/file', fileForm(name, text, to === TOP ? {} : { folderId: idOf(to) })),
  },
  putContent: {
    weight: 5,
    on: 'document',
    publishes: 'unlocked',
    plan: (p) => ({ text: someText(p) }),
    send: (caller, { on, text }, { headOf }) => caller.put(`/api/file/content/${headOf(on)}`, text),
  },
  unsetContent: {
    weight: 1,
    on: 'document',
    publishes: 'unlocked',
    send: (caller, { on }, { headOf }) => caller.delete(`/api/file/content/${headOf(on)}`),
  },
  describe: {
    weight: 2,
    on: 'document',
    plan: (p) => ({
      details: p.pick([{ name: someName(p) }, { tags: p.some(WORDS, 0.5) }, { summary: someText(p) }]),
    }),
    send: (caller, { on, details }, { headOf }) => caller.patch(`/api/file/${headOf(on)}`, details),
  },
  moveDocument: {
    weight: 3,
    on: 'document',
    plan: (p) => ({ to: p.destination() }),
    send: (caller, { on, to }, { headOf, idOf }) =>
      caller.patch(`/api/file/${headOf(on)}`, { folderId: idOf(to) }),
  },
};
