import type { Command } from 'commander';
import { showOutcomes, type OutputOptions } from './output';
import { put, type PutOptions } from './put';
import { parallelOption, repeated, verb, withClient } from './verb';

export function register(program: Command): void {
  verb(program, 'put <paths...>', 'store files and folder trees; a second run sends only what changed')
    .option('--to <folder>', 'the folder to put them in, created if need be', '/')
    .option('--contents', 'put what is in each folder, not the folder itself')
    .option('--exclude <name>', 'leave out names like this one, with * and ?; repeatable', repeated)
    .option('--tag <tag>', 'tag the new documents; repeatable', repeated)
    .option('-m, --label <text>', 'label the new versions')
    .option('--keep-dates', "date new documents and versions by their files' last change")
    .option('--force', 'send an old copy even though someone has changed the document since')
    .addOption(parallelOption())
    .action((paths: string[], options: PutOptions & OutputOptions) =>
      withClient(async (client) => showOutcomes(options, await put(client, paths, options))),
    );
}
