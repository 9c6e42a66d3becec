import type { Command } from 'commander';
import type { Client, FileVersion, Folder } from '@/lib/client';
import { columns, nameOf, show, sizeText, timeText, type OutputOptions } from './output';
import { documentsIn, findFile, readTree, segmentsOf } from './remote';
import { verb, withClient } from './verb';

type Options = OutputOptions & { recursive?: boolean };

async function list(client: Client, path: string, options: Options): Promise<void> {
  const tree = await readTree(client);
  const start = tree.find(segmentsOf(path));
  const folders: Folder[] = [];
  const listings = start === undefined ? [[await findFile(client, path, tree)]] : [];
  const queue = start === undefined ? [] : [start];
  for (const id of queue) {
    folders.push(...tree.childrenOf(id));
    listings.push(await documentsIn(client, id));
    if (options.recursive) queue.push(...tree.childrenOf(id).map((folder) => folder.id));
  }

  const files = listings.flat();
  const prefix = (folderId: number | null) => (options.recursive ? tree.pathOf(folderId) : '');
  const folderRow = ({ name, parentId, created }: Folder) => [
    '',
    '',
    '',
    timeText(created),
    `${prefix(parentId)}${name}/`,
  ];
  const fileRow = (file: FileVersion) => [
    String(file.id),
    file.version,
    sizeText(file.contentLength),
    timeText(file.modified),
    prefix(file.folderId) + nameOf(file) + (file.lockOwner ? `  (checked out by ${file.lockOwner})` : ''),
  ];
  const data = {
    folders: folders.map((folder) => ({ ...folder, path: tree.pathOf(folder.id) })),
    files: files.map((file) => ({ ...file, path: tree.pathOf(file.folderId) + nameOf(file) })),
  };
  show(options, data, () =>
    columns([['ID', 'VERSION', 'SIZE', 'DATE', 'NAME'], ...folders.map(folderRow), ...files.map(fileRow)]),
  );
}

export function register(program: Command): void {
  verb(program, 'ls', 'list a folder')
    .argument('[folder]', 'its path', '/')
    .option('-r, --recursive', 'also the folders below it')
    .action((path: string, options: Options) => withClient((client) => list(client, path, options)));
}
