import { DAY, MARGIN } from '../settings';
import type { Promised } from './promise';

/** What keeps bytes is itself kept: a period reaches every document, never shrinks, and stops deletion. */
export const retention: Promised = ({ world, broken }) => ({
  afterStep({ before, after }) {
    for (const [label, { place, folder, head, retainUntil, versions }] of Object.entries(after.documents)) {
      const days = after.folders[folder]?.retentionDays;
      // A File shows no date once it has passed.
      const isKeptUntil = (time: number) => Math.max(retainUntil, after.now) > time - MARGIN;
      if (place === 'live' && days && !isKeptUntil(world.timeOf(head.modified) + days * DAY))
        broken('missed', `${label} is not retained for the ${days} days of ${folder}.`);

      const old = before.documents[label];
      if (!old) continue;
      if (!isKeptUntil(old.retainUntil))
        broken('shortened', `${label} is retained for less long than before.`);
      const isDeleted = versions.length < old.versions.length || (place === 'trash' && old.place === 'live');
      if (isDeleted && (old.head.legalHold || old.retainUntil > after.now + MARGIN))
        broken('deleted', `Some of ${label} was deleted under a hold or retention.`);
    }
  },
});
