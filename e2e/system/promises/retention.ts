import { DAY, MARGIN } from '../settings';
import type { Promised } from './promise';

/** What keeps bytes is itself kept: a period reaches every document, never shrinks, and stops deletion. */
export const retention: Promised = ({ world, broken }) => ({
  afterStep({ before, after }) {
    for (const [label, { place, folder, head, retainUntil, versions }] of Object.entries(after.documents)) {
      const days = after.folders[folder]?.retentionDays;
      if (place === 'live' && days && retainUntil < world.timeOf(head.modified) + days * DAY - MARGIN)
        broken('missed', `${label} is not retained for the ${days} days of ${folder}.`);

      const old = before.documents[label];
      if (!old) continue;
      if (retainUntil < old.retainUntil - MARGIN)
        broken('shortened', `${label} is retained for less long than before.`);
      const isDeleted = versions.length < old.versions.length || (place === 'trash' && old.place === 'live');
      if (isDeleted && (old.head.legalHold || old.retainUntil > after.now + MARGIN))
        broken('deleted', `Some of ${label} was deleted under a hold or retention.`);
    }
  },
});
