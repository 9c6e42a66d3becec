import pg from 'pg';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { createDatabase, query } from '@/e2e/support/postgres';
import { openDatabase } from '../database/database';
import { migrate } from '../database/migrate';
import { chunkTables } from './chunk-tables';
import { MIB, noiseStream } from '@/storage/testing/bytes';
import { failChunksWhenFull } from '@/storage/testing/full-database';
import { startRelay } from '@/storage/testing/relay';
import { storeContract } from '@/storage/testing/store-contract';
import { databaseStore } from '@/storage/database/database-store';

const storeOn = (db) => databaseStore(chunkTables(db));

describe('the database store', () => {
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

  test('a write fails if PostgreSQL has lost one of its chunks meanwhile, as a crash can make it', async () => {
    const db = openDatabase(database.url, 2);
    onTestFinished(db.close);
    async function* source() {
      yield* noiseStream(MIB);
      await expect
        .poll(() => behind("DELETE FROM content_chunks WHERE key = 'torn' AND start = 0 RETURNING 1"))
        .toHaveLength(1);
    }
    await expect(storeOn(db).write('torn', source())).rejects.toMatchObject({ fault: 'unavailable' });
    expect(await traces()).not.toContain('torn');
  });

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
    const store = storeOn(db);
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
