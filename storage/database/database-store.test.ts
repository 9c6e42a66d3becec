import pg from 'pg';
import { afterAll, beforeAll, describe } from 'vitest';
import { createDatabase, query } from '@/e2e/support/postgres';
import { openDatabase } from '@/lib/server/database/database';
import { migrate } from '@/lib/server/database/migrate';
import { sql } from '@/lib/server/database/sql';
import { MIB } from '../testing/bytes';
import { failChunksWhenFull } from '../testing/full-database';
import { startRelay } from '../testing/relay';
import { storeContract } from '../testing/store-contract';
import { databaseStore } from './database-store';

describe('the database store keeps the contract', () => {
  let database;
  beforeAll(async () => {
    database = await createDatabase();
    await migrate(database.url);
  });
  afterAll(() => database?.drop());

  const behind = (text, values) => query(database.url, text, values);
  const traces = async () =>
    (await behind('SELECT key FROM content_objects UNION SELECT key FROM content_chunks')).map(
      ({ key }) => key,
    );
  const busyConnections = () =>
    behind(`SELECT 1 FROM pg_stat_activity
            WHERE datname = current_database() AND application_name = 'strongroom' AND state <> 'idle'`);

  storeContract(async () => {
    await behind('TRUNCATE content_objects, content_chunks');
    await behind('DROP FUNCTION IF EXISTS no_room CASCADE');
    const { host, port, user, password, database: name } = new pg.Client(database.url);
    const relay = await startRelay(host.startsWith('/') ? `${host}/.s.PGSQL.${port}` : port);
    // Two connections, so that a reader which kept one would soon stop the test.
    const db = openDatabase(
      `postgresql://${user}:${encodeURIComponent(password ?? '')}@127.0.0.1:${relay.port}/${name}`,
      2,
    );
    const store = databaseStore((strings, ...values) => db.query(sql(strings, ...values)));
    return {
      store,
      traces,
      held: async () => (await busyConnections()).length,
      shorten: (key, size) =>
        behind('DELETE FROM content_chunks WHERE key = $1 AND start >= $2', [key, size]),
      async takeDown() {
        relay.cut();
        return relay.mend;
      },
      async nearlyFull() {
        await behind(failChunksWhenFull(MIB));
        return { store, traces };
      },
      async close() {
        await db.close();
        relay.close();
      },
    };
  });
});
