import { plural } from '@/lib/contracts/format';
import { exportLibrary } from '@/lib/server/maintenance/export/export-library';
import { withInstallation } from './installation';
import { NEEDS_ATTENTION, withObserver } from './terminal';

export async function exportTo(root: string, options: { trash?: boolean }): Promise<void> {
  const { documents, versions, damaged } = await withInstallation((services) =>
    withObserver((observer) => exportLibrary(services, root, options, observer)),
  );
  console.log(`Exported ${plural(documents, 'document')} with ${plural(versions, 'version')} to ${root}.`);
  if (damaged === 0) return;
  console.log(`It lacks the damaged content of ${plural(damaged, 'version')}, named above.`);
  process.exitCode = NEEDS_ATTENTION;
}
