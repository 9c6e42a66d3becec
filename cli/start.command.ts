import { Option, type Command } from 'commander';

export function register(program: Command): void {
  program
    .command('start')
    .description('serve the portal and the API')
    .addOption(new Option('--dev', 'compile pages and handlers as they change').hideHelp())
    .action(async ({ dev = false }: { dev?: boolean }) => {
      const { serve } = await import('./serve');
      await serve({ dev });
    });
}
