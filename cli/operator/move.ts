import { formatBytes, plural } from '@/lib/contracts/format';
import { moveStore } from '@/lib/server/maintenance/integrity/move-store';
import type { StoreName } from '@/storage/content-store';
import { withInstallation } from './installation';
import { NEEDS_ATTENTION, withObserver } from './terminal';

export function move(to: StoreName): Promise<void> {
  return withInstallation(async (services) => {
    const { count, bytes, damaged, arrived } = await withObserver((observer) =>
      moveStore(services, to, observer),
    );
    console.log(`Moved ${plural(count, 'stored file')} (${formatBytes(bytes)}) to the ${to} store.`);
    if (count > 0)
      console.log('The server removes the old copies after an hour, when downloads have finished.');
    if (services.config.STORE !== to)
      console.log(
        `New uploads still go to the ${services.config.STORE} store. Set STORE=${to} and restart the server.`,
      );
    if (damaged > 0) console.log(`Left behind ${plural(damaged, 'damaged file')}, named above.`);
    if (arrived > 0)
      console.log(`${plural(arrived, 'file')} arrived in another store meanwhile. Run this again.`);
    if (damaged + arrived > 0) process.exitCode = NEEDS_ATTENTION;
  });
}
