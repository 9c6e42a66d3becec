import { ACCESS_LEVELS, type AccessLevel } from '@/lib/contracts/folders';
import { Problem } from '@/lib/server/platform/problem';
import type { Actor } from '@/lib/server/platform/services/context';

export const LEVEL = { none: 0, read: 1, write: 2, manage: 3 } as const;

/** Whose access is asked about. */
export type Principal = Pick<Actor, 'id' | 'role' | 'readOnly'>;

/** The most that any grant can give this caller. */
export function ceilingOf({ role, readOnly }: Principal): number {
  return readOnly || role === 'viewer' ? LEVEL.read : LEVEL.manage;
}

export function levelName(level: number): AccessLevel {
  return ACCESS_LEVELS[level - 1] ?? 'read';
}

export function requireLevel(level: number, needed: AccessLevel): void {
  if (level >= LEVEL[needed]) return;
  throw new Problem(
    'forbidden',
    `This needs ${needed} access to the folder, and you have ${levelName(level)} access. Ask its manager or an admin.`,
  );
}
