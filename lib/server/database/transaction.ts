import type pg from 'pg';
import type { Queryable } from './database';
import { codeOf } from './faults';
import { raw, type Sql } from './sql';

/** Statements started together share a round trip, and run in order. */
export interface Transaction extends Queryable {
  /** Starts a statement whose result is not needed. If it fails, the transaction fails with its error. */
  send(statement: Sql): void;
}

const BEGIN = raw('BEGIN');
const IN_FAILED_TRANSACTION = '25P02';

/** Commits if `work` resolves. If this rejects, the caller must roll back. */
export async function runAndCommit<Result>(
  client: pg.PoolClient,
  connection: Queryable,
  work: (tx: Transaction) => Promise<Result>,
): Promise<Result> {
  const socket = client.connection.stream;
  const sent: Promise<unknown>[] = [];
  let isOpen = true;

  const tx: Transaction = {
    query(statement, options) {
      // A straggler from a failed Promise.all would otherwise land in the next caller's transaction.
      if (!isOpen) return Promise.reject(new Error('The transaction has already ended.'));
      if (!socket.writableCorked) {
        socket.cork();
        process.nextTick(() => socket.uncork());
      }
      return connection.query(statement, options);
    },
    send(statement) {
      const result = tx.query(statement);
      result.catch(() => {});
      sent.push(result);
    },
  };

  try {
    tx.send(BEGIN);
    const result = await work(tx);
    isOpen = false;
    const { command } = await client.query('COMMIT');
    // PostgreSQL answers COMMIT with ROLLBACK, and no error, if a statement in the transaction failed.
    if (command !== 'COMMIT') throw new Error('The transaction was rolled back.');
    return result;
  } catch (error) {
    isOpen = false;
    // After one statement has failed, the later ones only say that the transaction is aborted.
    const outcomes = await Promise.allSettled(sent);
    const causes = [
      ...outcomes.flatMap((outcome) => (outcome.status === 'rejected' ? [outcome.reason] : [])),
      error,
    ];
    throw causes.find((cause) => codeOf(cause) !== IN_FAILED_TRANSACTION) ?? error;
  }
}
