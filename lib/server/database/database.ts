import pg from 'pg';
import { isDeadlock } from './faults';
import { compile, type Sql } from './sql';
import { runAndCommit, type Transaction } from './transaction';

export interface QueryOptions {
  /** Plan for these very values. For statements whose shape or best plan depends on the input. */
  adHoc?: boolean;
}

/** The pool, or one transaction. A `bigint` column comes back as a number. */
export interface Queryable {
  query<Row = unknown>(statement: Sql, options?: QueryOptions): Promise<Row[]>;
}

export interface Database extends Queryable {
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

const MAX_PREPARED_STATEMENTS = 500;
const statementNames = new Map<string, string>();

function nameOf(text: string): string | undefined {
  let name = statementNames.get(text);
  if (name === undefined && statementNames.size < MAX_PREPARED_STATEMENTS) {
    name = `s${statementNames.size}`;
    statementNames.set(text, name);
  }
  return name;
}

function queryable(client: pg.Pool | pg.PoolClient): Queryable {
  return {
    async query<Row>(statement: Sql, options?: QueryOptions) {
      const { text, values } = compile(statement);
      const result = await client.query({ text, values, name: options?.adHoc ? undefined : nameOf(text) });
      return result.rows as Row[];
    },
  };
}

/** A pool that outlives dropped connections and fails, rather than waits for ever, when none is free. */
export function createPool(url: string, options: pg.PoolConfig): pg.Pool {
  const pool = new pg.Pool({
    connectionString: url,
    application_name: 'strongroom',
    options: '-c timezone=UTC -c jit=off',
    connectionTimeoutMillis: 30_000,
    idleTimeoutMillis: 60_000,
    keepAlive: true,
    ...options,
  });
  // The query that meets a broken connection reports it; without listeners it would end the process.
  pool.on('error', () => {});
  pool.on('connect', (client) => client.on('error', () => {}));
  return pool;
}

export function openDatabase(url: string, poolSize: number): Database {
  const types = new pg.TypeOverrides();
  types.setTypeParser(pg.types.builtins.INT8, Number);
  const pool = createPool(url, { max: poolSize, types, pipeline: true } as pg.PoolConfig);

  async function transaction<Result>(
    work: (tx: Transaction) => Promise<Result>,
    retries = 3,
  ): Promise<Result> {
    const client = await pool.connect();
    let broken = false;
    try {
      return await runAndCommit(client, queryable(client), work);
    } catch (error) {
      await client.query('ROLLBACK').catch(() => (broken = true));
      if (!isDeadlock(error) || retries === 0) throw error;
    } finally {
      client.release(broken);
    }
    return transaction(work, retries - 1);
  }

  return { ...queryable(pool), transaction, close: () => pool.end() };
}
