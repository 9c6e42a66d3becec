import { Problem } from '@/lib/server/platform/problem';
import type { Actor } from '@/lib/server/platform/services/context';
import { LEVEL } from '@/lib/server/policy/access/levels';
import type { Trashed } from './open-trashed';

// Purging is for whoever did the deleting, and for managers. It destroys only what `mayDestroy` allows.

export function requirePurgeRight(actor: Actor, trashed: Trashed): void {
  if (trashed.trashedById === actor.id || trashed.level >= LEVEL.manage) return;
  throw new Problem(
    'forbidden',
    "Only the person who deleted it, the folder's manager or an admin can purge it.",
  );
}
