import type pg from 'pg';
import type { Db } from './database';
import type { JoinedModels, PrismaOnPool } from './prisma';
import { roundTrip, type QueryOptions, type Statement } from './round-trip';
import { raw, type Sql } from './sql';

/** Statements started together share a round trip, and run in order. Once one fails, all fail with its error. */
export interface Transaction extends Db {
  /** Starts a statement whose result is not needed. */
  send(statement: Sql): void;
  /** Ends the transaction with this statement, whose rows come once it is committed. It saves a round trip. */
  commitWith<Row>(statement: Sql): Promise<Row[]>;
}

const BEGIN = raw('BEGIN');
const COMMIT = raw('COMMIT');

/** Commits if `work` resolves. If this rejects, the caller must roll back. */
export async function runAndCommit<Result>(
  client: pg.PoolClient,
  prisma: PrismaOnPool,
  work: (tx: Transaction) => Promise<Result>,
): Promise<Result> {
  let gathered: Statement[] | undefined;
  let lastTrip: Promise<unknown[][]> = Promise.resolve([]);
  let isOpen = true;
  let joined: JoinedModels | undefined;

  async function sendAfter(earlier: Promise<unknown>, statements: Statement[]) {
    await earlier;
    // By the next tick, whatever the caller starts without waiting for the database has joined.
    await new Promise((resolve) => process.nextTick(resolve));
    gathered = undefined;
    return roundTrip(client, statements);
  }

  /** A straggler from a failed Promise.all would otherwise land in the next caller's transaction. */
  function requireOpen(): void {
    if (!isOpen) throw new Error('The transaction has already ended.');
  }

  /** Prisma's statements go one by one, after all that was started before them. */
  async function runInTurn(statement: pg.QueryConfig): Promise<pg.QueryResult> {
    requireOpen();
    gathered = undefined;
    const result = lastTrip.then(() => client.query(statement));
    lastTrip = result.then(() => []);
    lastTrip.catch(() => {});
    return result;
  }

  /** The statement's place in `lastTrip`. */
  function add(sql: Sql, options?: QueryOptions): number {
    requireOpen();
    if (!gathered) {
      lastTrip = sendAfter(lastTrip, (gathered = []));
      lastTrip.catch(() => {});
    }
    return gathered.push({ sql, adHoc: options?.adHoc }) - 1;
  }

  async function query<Row>(statement: Sql, options?: QueryOptions): Promise<Row[]> {
    const place = add(statement, options);
    return (await lastTrip)[place] as Row[];
  }

  function commit(): void {
    // Sent as text, so that a trace of the connection shows it.
    if (isOpen) add(COMMIT, { adHoc: true });
    isOpen = false;
  }

  try {
    add(BEGIN);
    const result = await work({
      query,
      get prisma() {
        requireOpen();
        return (joined ??= prisma.join(runInTurn)).models;
      },
      send: (statement) => void add(statement),
      commitWith<Row>(statement: Sql) {
        const rows = query<Row>(statement);
        commit();
        return rows;
      },
    });
    commit();
    await lastTrip;
    return result;
  } catch (error) {
    isOpen = false;
    // So that the rollback comes after all that was started.
    await lastTrip.catch(() => {});
    throw error;
  } finally {
    joined?.leave();
  }
}
