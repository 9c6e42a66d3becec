import { batched } from './batched';
import { isDeadlock, isOutage } from './faults';
import { createPool } from './pool';
import { openPrisma, type Models } from './prisma';
import { roundTrip, type QueryOptions, type Statement } from './round-trip';
import type { Sql } from './sql';
import { runAndCommit, type Transaction } from './transaction';

/** What runs SQL. A `bigint` column comes back as a number. */
export interface Queryable {
  query<Row = unknown>(statement: Sql, options?: QueryOptions): Promise<Row[]>;
}

/** The pool, or one transaction: Prisma for plain reads and writes, and SQL for the rest. */
export interface Db extends Queryable {
  readonly prisma: Models;
}

export interface Connection extends Queryable {
  /** One round trip, and one transaction. Gives the rows of each statement. */
  queryAll(statements: Statement[]): Promise<unknown[][]>;
}

export interface Database extends Db {
  /** Lends `work` a connection, outside any transaction. */
  borrow<Result>(work: (connection: Connection) => Promise<Result>): Promise<Result>;
  /** For a short read that takes no lock. Those that coincide share a connection and a round trip. */
  lookUp<Row = unknown>(statement: Sql): Promise<Row[]>;
  /**
   * Commits when `work` resolves and rolls back when it rejects. `work` must use only `tx`: waiting
   * for a second connection while holding one is how a pool hangs. After a deadlock `work` is run again.
   */
  transaction<Result>(work: (tx: Transaction) => Promise<Result>): Promise<Result>;
  close(): Promise<void>;
}

/** The row of a statement that always yields one. */
export async function one<Row>(rows: Promise<Row[]>): Promise<Row> {
  const [row] = await rows;
  if (row === undefined) throw new Error('A statement that always yields a row yielded none.');
  return row;
}

/** Few enough that a busy server still spreads them over several connections. */
const LOOK_UPS_TOGETHER = 8;

const lookUpTogether = batched(
  async (connection, statements: Statement[]) => ({
    statements,
    rows: await connection.queryAll(statements),
  }),
  LOOK_UPS_TOGETHER,
);

export function openDatabase(url: string, poolSize: number, schema = 'public'): Database {
  const pool = createPool(url, poolSize);
  const prisma = openPrisma(pool, schema);

  async function borrow<Result>(work: (connection: Connection) => Promise<Result>): Promise<Result> {
    const client = await pool.connect();
    let broken = false;
    const queryAll = (statements: Statement[]) =>
      roundTrip(client, statements).catch((error: unknown) => {
        broken = true;
        throw error;
      });
    try {
      return await work({
        queryAll,
        query: async <Row>(sql: Sql, options?: QueryOptions) =>
          (await queryAll([{ sql, ...options }]))[0] as Row[],
      });
    } finally {
      client.release(broken);
    }
  }

  function query<Row>(sql: Sql, options?: QueryOptions): Promise<Row[]> {
    return borrow((connection) => connection.query<Row>(sql, options));
  }

  async function lookUp<Row>(sql: Sql): Promise<Row[]> {
    const statement = { sql };
    try {
      const { statements, rows } = await lookUpTogether(database, statement);
      return rows[statements.indexOf(statement)] as Row[];
    } catch (error) {
      if (isOutage(error)) throw error;
      // The fault may lie in another caller's statement.
      return query(sql);
    }
  }

  async function transaction<Result>(
    work: (tx: Transaction) => Promise<Result>,
    retries = 3,
  ): Promise<Result> {
    const client = await pool.connect();
    let broken = false;
    try {
      return await runAndCommit(client, prisma, work);
    } catch (error) {
      await client.query('ROLLBACK').catch(() => (broken = true));
      if (!isDeadlock(error) || retries === 0) throw error;
    } finally {
      client.release(broken);
    }
    return transaction(work, retries - 1);
  }

  const close = async () => void (await Promise.all([prisma.close(), pool.end()]));
  const database: Database = { prisma: prisma.models, query, borrow, lookUp, transaction, close };
  return database;
}
