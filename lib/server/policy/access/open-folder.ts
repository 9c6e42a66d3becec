import type { AccessLevel } from '@/lib/contracts/folders';
import type { Queryable } from '@/lib/server/platform/database/database';
import { notFound } from '@/lib/server/platform/problem';
import type { Context } from '@/lib/server/platform/services/context';
import { findFolderWithLevel, holdFolder } from './access.sql';
import { LEVEL, requireLevel, type Principal } from './levels';

export interface OpenFolder {
  id: number;
  parentId: number;
  name: string;
  path: number[];
  accessPath: number[];
  inherit: boolean;
  retentionDays: number | null;
  effectiveRetentionDays: number | null;
  level: number;
}

/**
 * Reads a folder (0 is the top level), and throws unless the caller has `needed` access to it.
 * Unless `peek`, it cannot be deleted, moved or given other rules until the transaction ends.
 */
export async function openFolder(
  tx: Queryable,
  principal: Principal,
  id: number,
  needed: AccessLevel,
  { peek = false } = {},
): Promise<OpenFolder> {
  const [, [folder]] = await Promise.all([
    // The top level never changes.
    !peek && id !== 0 && holdFolder(tx, id),
    findFolderWithLevel(tx, principal, id),
  ]);
  if (!folder || folder.level === LEVEL.none) throw notFound('folder', id);
  requireLevel(folder.level, needed);
  return folder;
}

/** For reading a folder's rules, which a manager may also do with a read-only token. */
export function peekAsManager({ db, actor }: Context, id: number): Promise<OpenFolder> {
  return openFolder(db, { ...actor, readOnly: false }, id, 'manage', { peek: true });
}
