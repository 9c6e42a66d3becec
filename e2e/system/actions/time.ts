import { DAY, RECOVERY_DAYS } from '../settings';
import type { Actions } from './action';

export const inDays = (days?: number) => (days ? new Date(Date.now() + days * DAY).toISOString() : null);

export const time: Actions = {
  passTime: {
    weight: 6,
    needs: 'nobody',
    plan: (p) => ({ days: p.pick([2, 12, RECOVERY_DAYS - 1, RECOVERY_DAYS + 1]) }),
    // The odd hour keeps any sum of these from landing on a deadline.
    send: (_, { days }, world) => world.pass(days * DAY + DAY / 24),
  },
  runJobs: {
    weight: 3,
    needs: 'nobody',
    send: (_caller, _step, { office }) => office.clock.runJobs(),
  },
};
