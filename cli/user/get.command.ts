import { mkdir } from 'node:fs/promises';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Command } from 'commander';
import type { Client, FileVersion } from '@/lib/client';
import { downloadName } from '@/lib/contracts/download-name';
import { downloadTask, localName, targetFor, verifiedBytes } from './download';
import { showOutcomes, type OutputOptions } from './output';
import { documentsIn, findFile, isId, readTree, segmentsOf, type Tree } from './remote';
import { transfer, type Task } from './transfer';
import { parallelOption, verb, withClient } from './verb';

interface Options extends OutputOptions {
  at?: string;
  force?: boolean;
  parallel: number;
}

async function folderTasks(
  client: Client,
  tree: Tree,
  folderId: number,
  target: string,
  force?: boolean,
): Promise<Task[]> {
  await mkdir(target, { recursive: true });
  // Names need not be unique on the server, and many disks ignore case. The oldest keeps the plain name.
  const taken = new Set<string>();
  function claim(name: string, id: number, suffix = ''): string {
    const chosen = localName(name, suffix);
    const key = chosen.normalize().toLowerCase();
    if (taken.has(key)) return claim(name, id, `${suffix} (${id})`);
    taken.add(key);
    return path.join(target, chosen);
  }

  const below: Task[][] = [];
  for (const { id, name } of tree.childrenOf(folderId))
    below.push(await folderTasks(client, tree, id, claim(name, id), force));
  const files = (await documentsIn(client, folderId)).sort((a, b) => a.documentId - b.documentId);
  return files
    .map((file) => downloadTask(client, file, claim(downloadName(file), file.documentId), force))
    .concat(below.flat());
}

async function versionAt(
  client: Client,
  file: FileVersion,
  number: string | undefined,
): Promise<FileVersion> {
  if (number === undefined) return file;
  const found = (await client.listVersions(file.id)).find(({ version }) => version === number);
  if (!found) throw new Error(`The document has no version ${number}. "strongroom log" lists them.`);
  return found;
}

async function get(client: Client, source: string, destination: string, options: Options): Promise<void> {
  const tree = isId(source) ? undefined : await readTree(client);
  const segments = segmentsOf(source);
  const folderId = tree?.find(segments);
  if (tree && folderId !== undefined) {
    if (options.at || destination === '-')
      throw new Error(`"${source}" is a folder; --at and "-" are for one document.`);
    const target = path.join(destination, ...segments.slice(-1).map((name) => localName(name)));
    const tasks = await folderTasks(client, tree, folderId, target, options.force);
    return showOutcomes(options, await transfer(tasks, options.parallel));
  }

  const file = await versionAt(client, await findFile(client, source, tree), options.at);
  if (file.sha256 === null) throw new Error(`Version ${file.version} has no content.`);
  if (destination === '-') return pipeline(verifiedBytes(client, file), process.stdout, { end: false });
  const task = downloadTask(client, file, await targetFor(file, destination), options.force);
  showOutcomes(options, await transfer([task], 1));
}

export function register(program: Command): void {
  verb(program, 'get', 'download a document or a folder tree')
    .argument('<source>', "a path, or a version's id")
    .argument('[destination]', 'a file, a folder, or - for stdout', '.')
    .option('--at <number>', 'this version, such as 1.2')
    .option('--force', 'replace local files that differ')
    .addOption(parallelOption())
    .action((source: string, destination: string, options: Options) =>
      withClient((client) => get(client, source, destination, options)),
    );
}
