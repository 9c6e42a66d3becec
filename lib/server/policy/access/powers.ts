import { Problem } from '@/lib/server/platform/problem';

/** What a user can do to things because of where they are. */
export interface Powers {
  level: number;
  /** They manage this folder or one above it, and a period reaches down even where grants do not. */
  setsRetention: boolean;
}

export function isRaised(before: Powers, after: Powers): boolean {
  return after.level > before.level || (after.setsRetention && !before.setsRetention);
}

export function raisingMove(kind: 'document' | 'folder'): Problem {
  return new Problem(
    'forbidden',
    `This move would put the ${kind} under your management, so it needs manage access where the ${kind} is now. Ask its manager or an admin to move it.`,
  );
}
