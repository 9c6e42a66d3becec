import pLimit from 'p-limit';
import { connect } from './connect';
import type { Queryable } from './database';
import { roundTrip } from './round-trip';
import { type Sql } from './sql';

/** One connection for long work. Its locks, cursors and any open transaction end with `work`. */
export async function withSession<Result>(
  url: string,
  work: (session: Queryable) => Promise<Result>,
): Promise<Result> {
  const client = await connect(url);
  const inTurn = pLimit(1);
  try {
    return await work({
      query: async <Row>(sql: Sql) => (await inTurn(roundTrip, client, [{ sql, adHoc: true }]))[0] as Row[],
    });
  } finally {
    await client.end();
  }
}
