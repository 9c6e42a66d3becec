import type { Command } from 'commander';
import { iterate, type Client } from '@/lib/client';
import type { SearchHit } from '@/lib/contracts/search';
import { nameOf, show, type OutputOptions } from './output';
import { readTree, segmentsOf } from './remote';
import { repeated, verb, wholeNumber, withClient } from './verb';

interface Options extends OutputOptions {
  in?: string;
  tag?: string[];
  type?: string[];
  allVersions?: boolean;
  limit: number;
}

const PAGE_SIZE = 100;

async function search(
  client: Client,
  words: string[],
  { json, in: folder, limit, ...filters }: Options,
): Promise<void> {
  const tree = await readTree(client);
  const folderId = folder === undefined ? undefined : tree.find(segmentsOf(folder));
  if (folder !== undefined && folderId === undefined) throw new Error(`There is no folder "${folder}".`);

  const query = { ...filters, q: words.join(' '), folderId, limit: Math.min(limit, PAGE_SIZE) };
  const hits: (SearchHit & { path: string })[] = [];
  for await (const hit of iterate((cursor) => client.search({ ...query, cursor }))) {
    if (hits.push({ ...hit, path: tree.pathOf(hit.file.folderId) + nameOf(hit.file) }) === limit) break;
  }
  const linesOf = ({ file, path, snippet }: (typeof hits)[number]) => {
    const passage = snippet
      .map(({ text }) => text)
      .join('')
      .replace(/\s+/g, ' ')
      .trim();
    return [`${path}  (id ${file.id}, version ${file.version})`, ...(passage ? [`    ${passage}`] : [])];
  };
  show({ json }, hits, () => (hits.length > 0 ? hits.flatMap(linesOf) : ['Nothing was found.']));
}

export function register(program: Command): void {
  verb(program, 'search <words...>', 'find documents by their name or text')
    .option('--in <folder>', 'only this folder and those below it')
    .option('--tag <tag>', 'only with this tag; repeatable', repeated)
    .option('--type <type>', 'pdf, image, email and so on, or a media type; repeatable', repeated)
    .option('--all-versions', 'also older versions')
    .option('-n, --limit <count>', 'at most so many', wholeNumber(1, 10_000), 20)
    .action((words: string[], options: Options) => withClient((client) => search(client, words, options)));
}
