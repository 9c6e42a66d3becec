import type { Config } from '@/lib/server/platform/config';
import { one, type Queryable } from '@/lib/server/platform/database/database';
import { migrate } from '@/lib/server/platform/database/migrate';
import { join, raw, sql } from '@/lib/server/platform/database/sql';
import { listBlobs } from '../integrity/list-blobs';
import { contentFinding, type Observer } from '../integrity/observer';
import { openServices, type OpenServices } from '@/lib/server/platform/services/open-services';
import { withCollectorPaused } from '../collector/collector-lock';
import { identifier, listTables } from './catalog';
import { hashOfFile } from './files';
import { openSnapshot, orIfAbsent, tablePath, type Snapshot } from './layout';
import { loadTables, type Rewrite } from './load-tables';
import { restoreContent, restoreKeys, type KeyOf } from './restore-content';
import { migrationsOf, prepareTarget, refuseIfUsed } from './restore-target';
import { takeTurn } from './take-turn';

export interface RestoreOptions {
  snapshot?: string;
  /** Goes on without the content that the backup lacks or has damaged, and marks that as damaged. */
  allowDamaged?: boolean;
}

async function checkTableFiles({ folder, manifest }: Snapshot): Promise<void> {
  for (const { name, sha256 } of manifest.tables) {
    const file = tablePath(folder, name);
    if ((await hashOfFile(file).catch(orIfAbsent(null))) !== sha256)
      throw new Error(`${file} is missing or damaged. Choose another snapshot with --snapshot.`);
  }
}

function relocateBlobs(store: string, keyOf: KeyOf): Rewrite {
  return ({ name, columns }, line) => {
    if (name !== 'blobs') return line;
    const row = JSON.parse(line) as string[];
    row[columns.indexOf('store')] = store;
    row[columns.indexOf('key')] = keyOf(row[columns.indexOf('sha256')]!);
    return JSON.stringify(row);
  };
}

/** Hands the restored bytes to their blobs, and marks as damaged the blobs that have none. */
async function claimContent(tx: Queryable, expected: number): Promise<void> {
  const hasBytes = raw(`EXISTS (SELECT FROM loose_objects l
    WHERE l.store = b.store AND l.key = b.key AND l.due_at > '-infinity')`);
  await tx.query(sql`UPDATE blobs b SET damaged = false WHERE damaged AND ${hasBytes}`);
  await tx.query(sql`UPDATE blobs b SET damaged = true WHERE NOT ${hasBytes}`);
  const { count } = await one(
    tx.query<{ count: number }>(sql`
      WITH claimed AS (
        DELETE FROM loose_objects l USING blobs b WHERE l.store = b.store AND l.key = b.key AND NOT b.damaged RETURNING 1)
      SELECT count(*) FROM claimed`),
  );
  if (count !== expected) throw new Error('Some content was removed during the restore. Run it again.');
  // What is left came from an attempt with another snapshot or store.
  await tx.query(sql`UPDATE loose_objects SET due_at = least(due_at, now())`);
}

function restoreInto(
  services: OpenServices,
  snapshot: Snapshot,
  options: RestoreOptions,
  observer: Observer,
) {
  const { manifest } = snapshot;
  return withCollectorPaused(services, async (session) => {
    await takeTurn(session, 'restore');
    const keyOf = await restoreKeys(services);
    const { lost, reused } = await restoreContent(services, snapshot, keyOf, observer);
    if (lost > 0 && !options.allowDamaged)
      throw new Error(
        `The backup lacks sound copies of ${lost} stored files, so nothing is restored yet. ` +
          'Choose another --snapshot, or add --allow-damaged to restore all the rest.',
      );

    const isIn = (list: { name: string }[]) => (table: { name: string }) =>
      list.some(({ name }) => name === table.name);
    const tables = (await listTables(session)).filter(isIn(manifest.tables));
    // One transaction: an interruption before its end leaves the target as unused as it was.
    await session.query(sql`BEGIN`);
    const names = tables.map(({ name }) => identifier(name));
    await session.query(sql`LOCK TABLE ${join(names, ', ')} IN ACCESS EXCLUSIVE MODE`);
    await refuseIfUsed(session);
    await loadTables(session, snapshot, tables, relocateBlobs(services.stores.current.name, keyOf), observer);
    await claimContent(session, manifest.content.count - lost);
    await session.query(sql`COMMIT`);

    const foreignTables = manifest.tables.filter((table) => !isIn(tables)(table)).map(({ name }) => name);
    return { lost, reused, foreignTables };
  });
}

/** Fills an unused installation from a snapshot. After an interruption, running it again carries on. */
export async function restoreBackup(
  config: Config,
  root: string,
  options: RestoreOptions,
  observer: Observer,
) {
  const snapshot = await openSnapshot(root, options.snapshot);
  const migrations = migrationsOf(snapshot.manifest);
  await checkTableFiles(snapshot);

  const services = await openServices(config, { prepare: (url) => prepareTarget(url, migrations) });
  try {
    const outcome = await restoreInto(services, snapshot, options, observer);
    await migrate(services.databaseUrl);
    for await (const { sha256 } of (await listBlobs(services.db, raw('damaged'))).blobs)
      observer.found(await contentFinding(services.db, sha256, 'Restored without its bytes.'));
    return { snapshot, ...outcome };
  } finally {
    await services.close();
  }
}
