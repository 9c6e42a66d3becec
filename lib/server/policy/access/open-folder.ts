import type { AccessLevel } from '@/lib/contracts/folders';
import { LEVEL, levelIn, requireLevel, type Principal } from './visibility.sql';
import type { Context } from '@/lib/server/platform/services/context';
import type { Queryable } from '@/lib/server/platform/database/database';
import { raw, sql } from '@/lib/server/platform/database/sql';
import { notFound } from '@/lib/server/platform/problem';

export interface OpenFolder {
  id: number;
  parentId: number;
  name: string;
  path: number[];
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
    !peek && id !== 0 && tx.query(sql`SELECT 1 FROM folders WHERE id = ${id} FOR KEY SHARE`),
    tx.query<OpenFolder>(sql`
      SELECT f.id, f.parent_id AS "parentId", f.name, f.path, f.inherit, f.retention_days AS "retentionDays",
        f.effective_retention_days AS "effectiveRetentionDays", ${levelIn(principal, raw('f.id'))} AS level
      FROM folders f WHERE f.id = ${id} AND f.trashed_at IS NULL`),
  ]);
  if (!folder || folder.level === LEVEL.none) throw notFound('folder', id);
  requireLevel(folder.level, needed);
  return folder;
}

/** For reading a folder's rules, which a manager may also do with a read-only token. */
export function peekAsManager({ db, actor }: Context, id: number): Promise<OpenFolder> {
  return openFolder(db, { ...actor, readOnly: false }, id, 'manage', { peek: true });
}
