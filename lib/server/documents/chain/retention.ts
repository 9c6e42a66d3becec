import type { Queryable } from '@/lib/server/platform/database/database';
import { Problem } from '@/lib/server/platform/problem';
import { findRetained } from './retention.sql';

/** Throws `retained` if any of these documents is protected. */
export async function refuseIfRetained(tx: Queryable, documentIds: number[]): Promise<void> {
  const [kept] = await findRetained(tx, documentIds);
  if (!kept) return;
  const reason = kept.held ? 'is under a legal hold' : `is retained until ${kept.until}`;
  throw new Problem('retained', `Document ${kept.id} ${reason}, so nothing of it can be deleted.`, {
    documentId: kept.id,
  });
}
