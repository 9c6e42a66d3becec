import type { Actions } from './action';
import { inDays } from './time';

export const links: Actions = {
  share: {
    weight: 5,
    on: 'document',
    makes: 'link',
    wanted: { of: 'link', least: 0, most: 4 },
    records: 'share.created',
    plan: (p) => ({
      ...(p.chance(0.4) && { pinned: true, back: p.pick([0, 0, 1]) }),
      days: p.pick([undefined, undefined, 10]),
    }),
    send: (caller, { on, pinned, back, days }, { versionOf }) =>
      caller.post(`/api/file/${versionOf(on, back)}/shares`, { pinned, expiresAt: inDays(days) }),
  },
  revokeLink: {
    weight: 1,
    on: 'link',
    needs: 'none',
    records: 'share.revoked',
    send: (caller, { on }, { idOf }) => caller.delete(`/api/shares/${idOf(on)}`),
  },
};
