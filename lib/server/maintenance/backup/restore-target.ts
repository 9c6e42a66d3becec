import { migrate, readMigrations } from '@/lib/server/platform/database/migrate';
import { withSession } from '@/lib/server/platform/database/session';
import type { Manifest } from './layout';
import { hasMigrationsBesides, hasTables, refuseIfUsed } from './restore.sql';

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

/** Brings an unused database to the point of the backup. One that is in use is not even migrated. */
export async function prepareTarget(
  url: string,
  migrations: ReturnType<typeof readMigrations>,
): Promise<void> {
  await withSession(url, async (db) => {
    if (!(await hasTables(db))) return;
    await refuseIfUsed(db);
    if (
      await hasMigrationsBesides(
        db,
        migrations.map(({ name }) => name),
      )
    )
      throw new Error(
        "The target's tables are newer than the backup's. Restore into a database on which Strongroom has never started.",
      );
  });
  await migrate(url, migrations);
}
