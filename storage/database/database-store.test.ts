import { readFileSync } from 'node:fs';
import pg from 'pg';
import { afterAll, beforeAll, describe } from 'vitest';
import { openDatabase } from '@/lib/server/database/database';
import { sql } from '@/lib/server/database/sql';
import { MIB } from '../testing/bytes';
import { startDebianPostgres, withoutDebianPostgres } from '../testing/debian-postgres';
import { startRelay } from '../testing/relay';
import { storeContract } from '../testing/store-contract';
import { databaseStore } from './database-store';

// A disk cannot be filled under a running server, so a trigger raises what PostgreSQL then raises.
const FILL_DISK = `
  CREATE FUNCTION no_room() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE disk_full; END $$;
  CREATE TRIGGER no_room BEFORE INSERT ON content_chunks
    FOR EACH ROW WHEN (NEW.start >= ${MIB}) EXECUTE FUNCTION no_room()`;

describe.skipIf(withoutDebianPostgres)('the database store keeps the contract', { timeout: 120_000 }, () => {
  let postgres, admin;

  beforeAll(async () => {
    postgres = await startDebianPostgres();
    admin = new pg.Client(postgres.url);
    await admin.connect();
    await admin.query(readFileSync('prisma/migrations/20261220000100_stores/migration.sql', 'utf8'));
  }, 120_000);

  afterAll(async () => {
    await admin?.end();
    await postgres?.stop();
  });

  storeContract(async () => {
    await admin.query('TRUNCATE content_objects, content_chunks; DROP FUNCTION IF EXISTS no_room CASCADE');
    const relay = await startRelay(postgres.port);
    // Two connections, so that a reader which kept one would soon stop the test.
    const db = openDatabase(postgres.url.replace(postgres.port, relay.port), 2);
    const store = databaseStore((strings, ...values) => db.query(sql(strings, ...values)));
    const column = async (text) => (await admin.query({ text, rowMode: 'array' })).rows.flat();
    const traces = () => column('SELECT key FROM content_objects UNION SELECT key FROM content_chunks');
    return {
      store,
      traces,
      held: async () =>
        (
          await column(
            "SELECT pid FROM pg_stat_activity WHERE application_name = 'strongroom' AND state <> 'idle'",
          )
        ).length,
      shorten: (key, size) =>
        admin.query('DELETE FROM content_chunks WHERE key = $1 AND start >= $2', [key, size]),
      async takeDown() {
        relay.cut();
        return relay.mend;
      },
      async nearlyFull() {
        await admin.query(FILL_DISK);
        return { store, traces };
      },
      async close() {
        await db.close();
        relay.close();
      },
    };
  });
});
