import type { Queryable } from '@/lib/server/platform/database/database';
import { migrate, readMigrations } from '@/lib/server/platform/database/migrate';
import { withSession } from '@/lib/server/platform/database/session';
import { sql } from '@/lib/server/platform/database/sql';
import type { Manifest } from './layout';

/** The migrations that the backup's database had. Throws unless this release has each, unchanged. */
export function migrationsOf({ migrations, release }: Manifest) {
  const known = readMigrations();
  for (const { name, checksum } of migrations) {
    if (!known.some((migration) => migration.name === name && migration.checksum === checksum))
      throw new Error(
        `The backup is from Strongroom ${release}, and this release lacks its migration ${name}. Restore it with that release or a later one.`,
      );
  }
  return known.filter(({ name }) => migrations.some((migration) => migration.name === name));
}

export async function refuseIfUsed(db: Queryable): Promise<void> {
  const [held] = await db.query<{ accounts: number; documents: number }>(sql`
    SELECT * FROM (SELECT (SELECT count(*) FROM users)::int AS accounts, (SELECT count(*) FROM documents)::int AS documents) held
    WHERE accounts + documents > 0`);
  if (!held) return;
  throw new Error(
    `The target already has data (accounts: ${held.accounts}, documents: ${held.documents}), and is unchanged. ` +
      'Set DATA_DIR to a new folder, or DATABASE_URL to an empty database.',
  );
}

/** Brings an unused database to the point of the backup. One that is in use is not even migrated. */
export async function prepareTarget(
  url: string,
  migrations: ReturnType<typeof readMigrations>,
): Promise<void> {
  await withSession(url, async (db) => {
    const tables = await db.query(
      sql`SELECT FROM pg_tables WHERE schemaname = current_schema() AND tablename = 'users'`,
    );
    if (tables.length === 0) return;
    await refuseIfUsed(db);
    const later = await db.query(sql`
      SELECT FROM _prisma_migrations WHERE migration_name <> ALL (${migrations.map(({ name }) => name)}::text[])`);
    if (later.length > 0)
      throw new Error(
        "The target's tables are newer than the backup's. Restore into a database on which Strongroom has never started.",
      );
  });
  await migrate(url, migrations);
}
