import { Command } from 'commander';
import { commands } from '@/lib/generated/commands';
import { version } from '@/package.json';

const program = new Command('strongroom')
  .description('Store files, check them out, keep every version.')
  .version(version)
  .showHelpAfterError('Add --help to see how it is used.');
for (const register of commands) register(program);

try {
  await program.parseAsync();
} catch (error) {
  const isBug = error instanceof TypeError || error instanceof ReferenceError;
  console.error(error instanceof Error && error.message && !isBug ? `strongroom: ${error.message}` : error);
  process.exit(1);
}
