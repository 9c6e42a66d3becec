import type { Actions } from './action';

/** The trash, and what keeps things out of it. */
export const keeping: Actions = {
  trashDocument: {
    weight: 2,
    on: 'document',
    send: (caller, { on }, { headOf }) => caller.delete(`/api/file/${headOf(on)}?allVersions=true`),
  },
  restoreDocument: {
    weight: 4,
    on: 'trashed document',
    send: (caller, { on }, { idOf }) => caller.post(`/api/trash/${idOf(on)}/restore`),
  },
  purgeDocument: {
    weight: 4,
    on: 'trashed document',
    purges: true,
    records: 'document.',
    send: (caller, { on }, { idOf }) => caller.delete(`/api/trash/${idOf(on)}`),
  },
  trashFolder: {
    weight: 3,
    on: 'folder',
    takesFolderWhole: true,
    send: (caller, { on }, { idOf }) => caller.delete(`/api/folders/${idOf(on)}`),
  },
  restoreFolder: {
    weight: 6,
    on: 'trashed folder',
    takesFolderWhole: true,
    send: (caller, { on }, { idOf }) => caller.post(`/api/trash/folders/${idOf(on)}/restore`),
  },
  purgeFolder: {
    weight: 3,
    on: 'trashed folder',
    purges: true,
    records: 'folder.',
    takesFolderWhole: true,
    send: (caller, { on }, { idOf }) => caller.delete(`/api/trash/folders/${idOf(on)}`),
  },
  setRetention: {
    weight: 2,
    on: 'folder',
    needs: 'manage',
    plan: (p) => ({ days: p.pick([null, 5, 45, 400]) }),
    send: (caller, { on, days }, { idOf }) => caller.put(`/api/folders/${idOf(on)}/retention`, { days }),
  },
  placeHold: {
    weight: 2,
    on: 'any document',
    needs: 'admin',
    send: (caller, { on }, { headOf }) => caller.put(`/api/file/${headOf(on)}/hold`, { reason: 'A dispute' }),
  },
  liftHold: {
    weight: 2,
    on: 'any document',
    where: (state, label) => state.documents[label]!.head.legalHold,
    needs: 'admin',
    send: (caller, { on }, { headOf }) => caller.delete(`/api/file/${headOf(on)}/hold`),
  },
};
