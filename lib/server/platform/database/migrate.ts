import { createHash, randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { packageRoot } from '../package-files';
import { ADVISORY_LOCKS } from './advisory-locks.sql';
import { connect } from './connect';

// Prisma's own table, so that its tools agree with us about what has been applied.
const CREATE_HISTORY = `
  CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id varchar(36) PRIMARY KEY,
    checksum varchar(64) NOT NULL,
    finished_at timestamptz,
    migration_name varchar(255) NOT NULL,
    logs text,
    rolled_back_at timestamptz,
    started_at timestamptz NOT NULL DEFAULT now(),
    applied_steps_count integer NOT NULL DEFAULT 0
  )`;

export function readMigrations(folder = path.join(packageRoot, 'prisma/migrations')) {
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => name)
    .sort()
    .map((name) => {
      // Git may have changed the line ends.
      const script = readFileSync(path.join(folder, name, 'migration.sql'), 'utf8').replaceAll('\r\n', '\n');
      return { name, script, checksum: createHash('sha256').update(script).digest('hex') };
    });
}

/** Applies what is missing, each migration whole or not at all. Processes that start together take turns. */
export async function migrate(url: string, migrations = readMigrations()): Promise<void> {
  const client = await connect(url);
  try {
    await client.query('SELECT pg_advisory_lock($1, 0)', [ADVISORY_LOCKS.migrations]);
    await client.query(CREATE_HISTORY);
    const { rows: applied } = await client.query<{ name: string; checksum: string }>(
      'SELECT migration_name AS name, checksum FROM _prisma_migrations WHERE finished_at IS NOT NULL',
    );
    for (const { name, checksum } of applied) {
      const known = migrations.find((migration) => migration.name === name);
      if (!known)
        throw new Error(`The database is from a newer release (it has ${name}). Upgrade Strongroom.`);
      if (known.checksum !== checksum) {
        throw new Error(`The migration ${name} has changed since it was applied to this database.`);
      }
    }

    for (const { name, script, checksum } of migrations) {
      if (applied.some((migration) => migration.name === name)) continue;
      await client.query('BEGIN');
      await client.query(script).catch((error: Error) => {
        throw new Error(`The migration ${name} failed and was undone: ${error.message}.`);
      });
      await client.query(
        `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
         VALUES ($1, $2, $3, clock_timestamp(), 1)`,
        [randomUUID(), checksum, name],
      );
      await client.query('COMMIT');
    }
  } finally {
    await client.end();
  }
}
