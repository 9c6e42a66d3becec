import { Option, type Command } from 'commander';
import type { ReindexScope } from '@/lib/server/reading/reindex';

const PROGRESS_MS = 10_000;

async function reindex({ only = 'all', wait }: { only?: ReindexScope; wait: boolean }): Promise<void> {
  const { withServices } = await import('@/lib/server/runtime/open-services');
  const { countByStatus, finishReindex, queueReindex } = await import('@/lib/server/reading/reindex');
  await withServices(async (services) => {
    console.log(`Files to read: ${await queueReindex(services, only)}.`);
    if (!wait) return console.log('The server reads them in the background.');

    const report = () =>
      countByStatus(services.db).then(
        ({ pending }) => console.log(`${pending} left.`),
        () => {},
      );
    const progress = setInterval(report, PROGRESS_MS);
    await finishReindex(services).finally(() => clearInterval(progress));
    const { ready, none, failed } = await countByStatus(services.db);
    console.log(`Done. With text: ${ready}. With nothing to read: ${none}. Unreadable: ${failed}.`);
    if (failed > 0)
      console.log('GET /api/file?search=textStatus[equals]=failed lists those, with the reasons.');
  });
}

export function register(program: Command): void {
  program
    .command('reindex')
    .description('Read stored files again, for search and thumbnails. Search keeps working meanwhile.')
    .addOption(new Option('--only <files>', 'just these').choices(['failed', 'without-text']))
    .option('--no-wait', 'only queue them, for the server to read')
    .action(reindex);
}
