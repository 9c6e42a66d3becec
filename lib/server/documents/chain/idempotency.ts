import { createHash } from 'node:crypto';
import type { FileVersion } from '@/lib/contracts/files';
import { canSee } from '@/lib/server/policy/access/visibility.sql';
import type { Context } from '@/lib/server/platform/services/context';
import { takeAdvisoryLock } from '@/lib/server/platform/database/advisory-locks';
import { one, type Queryable } from '@/lib/server/platform/database/database';
import { raw, sql } from '@/lib/server/platform/database/sql';
import type { Transaction } from '@/lib/server/platform/database/transaction';
import { Problem } from '@/lib/server/platform/problem';
import { selectHead } from './get-file';

async function findEarlier(db: Queryable, { actor, idempotencyKey }: Context) {
  const [earlier] = await db.query<{ fingerprint: string; result: FileVersion }>(
    sql`SELECT fingerprint, result FROM idempotency_keys WHERE user_id = ${actor.id} AND key = ${idempotencyKey}`,
  );
  return earlier;
}

/** The first answer, unless the caller has since lost sight of the document. */
async function replay(tx: Queryable, { actor }: Context, result: FileVersion): Promise<FileVersion> {
  const seen = await tx.query(
    sql`SELECT FROM documents d WHERE d.id = ${result.documentId} AND d.purged_by_id IS NULL AND ${canSee(actor, raw('d.folder_id'))}`,
  );
  if (seen.length > 0) return result;
  throw new Problem(
    'not_found',
    'This request was carried out before, and its document is no longer there for you.',
  );
}

export async function isRepeat(context: Context): Promise<boolean> {
  return context.idempotencyKey !== undefined && (await findEarlier(context.db, context)) !== undefined;
}

/**
 * Runs `write`, which resolves to a document's id, in a transaction, and gives that document's head.
 * With an Idempotency-Key the head is saved in that same transaction, and a repeat, in whichever
 * process, gets it instead of writing again.
 */
export function writeOnce(
  context: Context,
  request: unknown,
  write: (tx: Transaction) => Promise<number>,
): Promise<FileVersion> {
  const { db, actor, idempotencyKey: key, beforeCommit } = context;
  async function writeAndRead(tx: Transaction): Promise<FileVersion> {
    const head = selectHead(await write(tx));
    if (key === undefined && !beforeCommit) return one(tx.commitWith<FileVersion>(head));
    const file = await one(tx.query<FileVersion>(head));
    await beforeCommit?.(tx, file);
    return file;
  }
  if (key === undefined) return db.transaction(writeAndRead);

  const fingerprint = createHash('sha256').update(JSON.stringify(request)).digest('hex');
  return db.transaction(async (tx) => {
    const [, earlier] = await Promise.all([
      takeAdvisoryLock(tx, 'idempotency', `${actor.id} ${key}`),
      findEarlier(tx, context),
    ]);
    if (earlier?.fingerprint === fingerprint) return replay(tx, context, earlier.result);
    if (earlier) {
      throw new Problem(
        'idempotency_mismatch',
        'This Idempotency-Key was used for a different request. Use a new key for each.',
      );
    }
    const result = await writeAndRead(tx);
    tx.send(sql`INSERT INTO idempotency_keys (user_id, key, fingerprint, result)
      VALUES (${actor.id}, ${key}, ${fingerprint}, ${JSON.stringify(result)}::json)`);
    return result;
  });
}
