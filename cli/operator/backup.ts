import { formatBytes, plural } from '@/lib/contracts/format';
import { makeBackup, type BackupOptions } from '@/lib/server/maintenance/backup/make-backup';
import { withInstallation } from './installation';
import { NEEDS_ATTENTION, withObserver } from './terminal';

export async function backup(root: string, options: BackupOptions): Promise<void> {
  const made = await withInstallation((services) =>
    withObserver((observer) => makeBackup(services, root, options, observer)),
  );
  console.log(
    `Saved snapshot ${made.name} in ${root}: ${plural(made.count, 'stored file')} (${formatBytes(made.bytes)}), ` +
      `of which ${made.copied} (${formatBytes(made.copiedBytes)}) had to be copied.`,
  );
  if (made.pruned > 0) console.log(`Removed ${plural(made.pruned, 'older snapshot')}.`);
  if (made.missing === 0) return;
  console.log(
    `It lacks ${plural(made.missing, 'damaged file')}, named above. No older snapshot was removed.`,
  );
  process.exitCode = NEEDS_ATTENTION;
}
