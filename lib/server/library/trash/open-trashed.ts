import { checkExpectations, type Target } from '@/lib/server/documents/chain/expectations';
import { readHead } from '@/lib/server/documents/chain/files.sql';
import type { Queryable } from '@/lib/server/platform/database/database';
import { notFound } from '@/lib/server/platform/problem';
import type { Actor } from '@/lib/server/platform/services/context';
import { requireLevel } from '@/lib/server/policy/access/levels';
import { lockTrashed } from './trash-rights.sql';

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
  const [row] = await lockTrashed(tx, actor, kind, id);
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
