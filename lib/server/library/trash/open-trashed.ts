import { levelIn, requireLevel } from '@/lib/server/policy/access/visibility.sql';
import type { Actor } from '@/lib/server/platform/services/context';
import type { Queryable } from '@/lib/server/platform/database/database';
import { raw, sql } from '@/lib/server/platform/database/sql';
import { checkExpectations, type Target } from '@/lib/server/documents/chain/expectations';
import { readHead } from '@/lib/server/documents/chain/get-file';
import { notFound } from '@/lib/server/platform/problem';
import { isSeenInTrash } from './seen-in-trash';

export interface Trashed {
  folderId: number;
  trashedById: number;
  trashedWithFolderId: number | null;
  level: number;
}

/** Locks a document or folder in the trash, and throws unless the caller may write to it. */
export async function openTrashed(
  tx: Queryable,
  actor: Actor,
  kind: 'document' | 'folder',
  id: number,
): Promise<Trashed> {
  const folderId = raw(kind === 'document' ? 't.folder_id' : 't.id');
  const [row] = await tx.query<Trashed>(sql`
    SELECT ${folderId} AS "folderId", t.trashed_by_id AS "trashedById", t.trashed_with_folder_id AS "trashedWithFolderId",
      ${levelIn(actor, folderId)} AS level
    FROM ${raw(`${kind}s`)} t WHERE t.id = ${id} AND t.trashed_at IS NOT NULL AND ${isSeenInTrash(actor, raw('t'), folderId)}
    FOR UPDATE OF t`);
  if (!row) throw notFound(`${kind} in the trash`, id);
  requireLevel(row.level, 'write');
  return row;
}

/** Like `openTrashed`, with the caller's precondition checked against the document's head. */
export async function openTrashedDocument(tx: Queryable, actor: Actor, target: Target): Promise<Trashed> {
  const trashed = await openTrashed(tx, actor, 'document', target.id);
  if (target.ifMatch || target.ifNoneMatch) checkExpectations(target, await readHead(tx, target.id));
  return trashed;
}
