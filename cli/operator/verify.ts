import { formatBytes, plural } from '@/lib/contracts/format';
import type { Digest } from '@/lib/server/documents/content/checked-bytes';
import { requireBackup } from '@/lib/server/maintenance/backup/layout';
import { readSaved } from '@/lib/server/maintenance/backup/saved-content';
import { verifyChains } from '@/lib/server/maintenance/integrity/verify-chains';
import { verifyContent } from '@/lib/server/maintenance/integrity/verify-content';
import { recordSuccess } from '@/lib/server/maintenance/usage/last-runs';
import { withInstallation } from './installation';
import { NEEDS_ATTENTION, withObserver } from './terminal';

export async function verify({ quick, repairFrom }: { quick?: boolean; repairFrom?: string }): Promise<void> {
  if (repairFrom) await requireBackup(repairFrom);
  const spare = repairFrom ? (content: Digest) => readSaved(repairFrom, content) : undefined;

  await withInstallation(async (services) => {
    const { chains, content } = await withObserver(async (observer) => ({
      chains: await verifyChains(services.db, observer),
      content: await verifyContent(services, { quick, spare }, observer),
    }));
    console.log(
      `Checked ${plural(chains.documents, 'document')}, ${plural(chains.versions, 'version')} and ` +
        `${plural(content.count, 'stored file')} (${formatBytes(content.bytes)}${quick ? ', by size only' : ''}).`,
    );
    const damaged = content.damaged - content.repaired;
    if (content.repaired > 0) console.log(`Repaired ${plural(content.repaired, 'stored file')}.`);
    if (chains.broken > 0) console.log(`Found ${plural(chains.broken, 'fault')} in chains of versions.`);
    if (damaged > 0)
      console.log(
        `${plural(damaged, 'stored file is', 'stored files are')} missing or damaged. ` +
          'Mend with --repair-from BACKUP, or by uploading the same bytes again.',
      );

    if (content.unreadable > 0)
      throw new Error(`${plural(content.unreadable, 'stored file')} could not be checked.`);
    if (damaged + chains.broken > 0) return void (process.exitCode = NEEDS_ATTENTION);
    if (!quick) await recordSuccess(services.db, 'verify');
    console.log('All is sound.');
  });
}
