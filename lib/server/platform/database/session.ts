import pLimit from 'p-limit';
import pg from 'pg';
import { connect } from './connect';
import type { Queryable } from './database';
import { compile, type Sql } from './sql';

/** One connection for long work. Its locks, cursors and any open transaction end with `work`. */
export async function withSession<Result>(
  url: string,
  work: (session: Queryable) => Promise<Result>,
): Promise<Result> {
  const client = await connect(url);
  client.setTypeParser(pg.types.builtins.INT8, Number);
  const inTurn = pLimit(1);
  try {
    return await work({
      query: async <Row>(statement: Sql) =>
        (await inTurn(() => client.query(compile(statement)))).rows as Row[],
    });
  } finally {
    await client.end();
  }
}
