import { Problem } from '@/lib/server/platform/problem';

/** What a user can do to things because of where they are. */
export interface Powers {
  level: number;
  /** They manage this folder or one above it, and a period reaches down even where grants do not. */
  setsRetention: boolean;
  /** The retention period that applies here, in days. */
  period: number;
  /** The longest of the periods here that they set themselves, perhaps before giving up the folder. */
  ownPeriod: number;
}

export function isRaised(before: Powers, after: Powers): boolean {
  const gainsRetention = after.setsRetention || after.ownPeriod > before.period;
  return after.level > before.level || (gainsRetention && !before.setsRetention);
}

export function raisingMove(kind: 'document' | 'folder'): Problem {
  return new Problem(
    'forbidden',
    `This move would put the ${kind} under your management or a retention period that you set, so it needs manage access where the ${kind} is now. Ask its manager or an admin to move it.`,
  );
}
