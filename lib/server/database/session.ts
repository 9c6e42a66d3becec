import pLimit from 'p-limit';
import pg from 'pg';
import { connect } from './connect';
import type { Queryable } from './database';
import { compile, type Sql } from './sql';

// The formats make a value's text the same on every server. Time limits are meant for requests.
const SETTINGS = `SET timezone = 'UTC'; SET datestyle = 'ISO, YMD'; SET intervalstyle = 'postgres';
  SET bytea_output = 'hex'; SET extra_float_digits = 3; SET jit = off;
  SET statement_timeout = 0; SET idle_in_transaction_session_timeout = 0; SET idle_session_timeout = 0`;

/** One connection for long work. Its locks, cursors and any open transaction end with `work`. */
export async function withSession<Result>(
  url: string,
  work: (session: Queryable) => Promise<Result>,
): Promise<Result> {
  const client = await connect(url).catch((error: NodeJS.ErrnoException) => {
    throw new Error(`Cannot connect to the database in DATABASE_URL: ${error.message || error.code}.`);
  });
  client.setTypeParser(pg.types.builtins.INT8, Number);
  const inTurn = pLimit(1);
  try {
    await client.query(SETTINGS);
    return await work({
      query: async <Row>(statement: Sql) =>
        (await inTurn(() => client.query(compile(statement)))).rows as Row[],
    });
  } finally {
    await client.end();
  }
}
