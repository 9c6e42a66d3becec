import type { Command } from 'commander';
import { columns, show, sizeText, timeText, type OutputOptions } from './output';
import { findHead } from './remote';
import { verb, withClient } from './verb';

export function register(program: Command): void {
  verb(program, 'log', "list a document's versions, newest first")
    .argument('<document>', 'a path or an id')
    .action((reference: string, options: OutputOptions) =>
      withClient(async (client) => {
        const versions = (await client.listVersions((await findHead(client, reference)).id)).reverse();
        const rows = versions.map((file) => [
          String(file.id),
          file.version,
          sizeText(file.contentLength),
          timeText(file.created),
          file.createdBy,
          file.label ?? '',
        ]);
        show(options, versions, () => columns([['ID', 'VERSION', 'SIZE', 'DATE', 'BY', 'LABEL'], ...rows]));
      }),
    );
}
