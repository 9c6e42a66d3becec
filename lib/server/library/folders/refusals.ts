import { Problem } from '@/lib/server/platform/problem';
import type { CheckOut } from './tree.sql';

/** It does not say which folder is beyond the caller's reach, as that one may be hidden. */
export function beyondReach(): Problem {
  return new Problem(
    'forbidden',
    'Your access does not cover everything in this folder. Ask its manager or an admin.',
  );
}

export function refuseIfCheckedOut([held]: CheckOut[]): void {
  if (!held) return;
  throw new Problem(
    'locked',
    `${held.lockOwner} has checked out document ${held.documentId} in this folder. Ask them to check it in first.`,
    { ...held },
  );
}
