import type { Context } from '@/lib/server/platform/services/context';
import type { Queryable } from '@/lib/server/platform/database/database';
import { sql, type Sql } from '@/lib/server/platform/database/sql';
import { IS_LOCKED } from '@/lib/server/documents/chain/file-columns.sql';
import { Problem } from '@/lib/server/platform/problem';

/** Throws if any folder `f` matches. The refusal does not say which, as it may be hidden. */
export async function refuseIfAnyFolder(tx: Queryable, beyondReach: Sql): Promise<void> {
  if ((await tx.query(sql`SELECT FROM folders f WHERE ${beyondReach} LIMIT 1`)).length > 0) {
    throw new Problem(
      'forbidden',
      'Your access does not cover everything in this folder. Ask its manager or an admin.',
    );
  }
}

/** Throws `locked` if a matching document `d` has a `holder` other than the caller. */
export async function refuseIfCheckedOut(tx: Queryable, { actor }: Context, documents: Sql): Promise<void> {
  const [held] = await tx.query<{ documentId: number; lockOwner: string }>(sql`
    SELECT d.id AS "documentId", holder.email AS "lockOwner" FROM documents d JOIN users holder ON holder.id = d.lock_owner_id
    WHERE ${documents} AND ${IS_LOCKED} AND holder.id <> ${actor.id} LIMIT 1`);
  if (held) {
    throw new Problem(
      'locked',
      `${held.lockOwner} has checked out document ${held.documentId} in this folder. Ask them to check it in first.`,
      held,
    );
  }
}
