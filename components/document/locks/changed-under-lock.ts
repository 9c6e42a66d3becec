import type { FileVersion } from '@/lib/contracts/files';

/** Whether the head was changed in place under its present lock. */
export function wasChangedUnderLock({
  revision,
  modified,
  lockedAt,
}: Pick<FileVersion, 'revision' | 'modified' | 'lockedAt'>): boolean {
  return revision > 0 && lockedAt !== null && modified > lockedAt;
}
