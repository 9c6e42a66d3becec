import { formatBytes, plural } from '@/lib/contracts/format';
import { restoreBackup, type RestoreOptions } from '@/lib/server/maintenance/backup/restore-backup';
import { loadConfig } from '@/lib/server/platform/config';
import { NEEDS_ATTENTION, withObserver } from './terminal';

export async function restore(root: string, options: RestoreOptions): Promise<void> {
  const config = loadConfig();
  const { snapshot, lost, reused, foreignTables } = await withObserver((observer) =>
    restoreBackup(config, root, options, observer),
  );
  const { tables, content } = snapshot.manifest;
  const rows = (table: string) => tables.find(({ name }) => name === table)?.rows ?? 0;
  console.log(
    `Restored snapshot ${snapshot.name}: ${plural(rows('users'), 'account')}, ${plural(rows('documents'), 'document')}, ` +
      `${plural(rows('versions'), 'version')}, and ${formatBytes(content.bytes)} in the ${config.STORE} store.`,
  );
  if (reused > 0) console.log(`An earlier attempt had already written ${plural(reused, 'stored file')}.`);
  if (lost > 0) console.log(`It lacks ${plural(lost, 'stored file')}, named above.`);
  if (foreignTables.length > 0)
    console.log(`Left out tables that are not Strongroom's: ${foreignTables.join(', ')}.`);
  if (lost + foreignTables.length > 0) process.exitCode = NEEDS_ATTENTION;
}
