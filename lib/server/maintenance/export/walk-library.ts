import { mkdir } from 'node:fs/promises';
import path from 'node:path';
import { downloadName } from '@/lib/contracts/download-name';
import { createNamer } from '@/lib/server/library/archives/safe-names';
import { rowsById } from '@/lib/server/platform/batches';
import { codeOf } from '@/storage/filesystem/disk';
import { type Export, type Place } from './export-document';
import { findHeadsIn, findSubfolders } from './export.sql';

/** Leaves room for three more names within the 4,096 bytes of a path. */
const MAX_FOLDER_PATH_BYTES = 3200;
const NAMES_IN_MEMORY = 50_000;

interface Folder {
  id: number;
  /** Below `documents/` and `history/` alike. */
  segments: string[];
  names: string[];
}

/** Gives out a folder's names. Each gets a folder in `history`, so the disk remembers what a huge folder's namer forgets. */
function namesIn(history: string) {
  let nameFor = createNamer();
  let given = 0;
  return async (id: number, wanted: string | null, fallback: string): Promise<string> => {
    if (++given % NAMES_IN_MEMORY === 0) nameFor = createNamer();
    for (let name = nameFor(wanted, fallback); ; name = nameFor(`${id} ${name}`)) {
      try {
        await mkdir(path.join(history, name));
        return name;
      } catch (error) {
        if (codeOf(error) !== 'EEXIST') throw error;
      }
    }
  };
}

/** Makes the export's folders, and gives each document in or out of the trash its place in them. */
export async function* walkLibrary(
  job: Export,
  trashed: boolean,
  folder: Folder = { id: 0, segments: [], names: [] },
): AsyncGenerator<[documentId: number, Place]> {
  const { root, session } = job;
  const within = (tree: string, segments = folder.segments) =>
    [...(trashed ? ['trash'] : []), tree, ...segments].join('/');
  const [documents, history] = [within('documents'), within('history')];
  for (const tree of [documents, history]) await mkdir(path.join(root, tree), { recursive: true });
  const reserve = namesIn(path.join(root, history));

  const subfolders = rowsById((after) => findSubfolders(session, folder.id, trashed, after));
  for await (const { id, name } of subfolders) {
    const isTooDeep = Buffer.byteLength(path.join(root, documents)) > MAX_FOLDER_PATH_BYTES;
    // What no path can reach starts again at the top; each document's metadata still has its true folders.
    const segments = isTooDeep
      ? [await namesIn(path.join(root, within('history', [])))(id, `(deep ${id}) ${name}`, `folder-${id}`)]
      : [...folder.segments, await reserve(id, name, `folder-${id}`)];
    yield* walkLibrary(job, trashed, { id, segments, names: [...folder.names, name] });
  }

  const heads = rowsById((after) => findHeadsIn(session, folder.id, trashed, after));
  for await (const head of heads) {
    const name = await reserve(head.id, downloadName(head), downloadName({ ...head, name: null }));
    yield [
      head.id,
      { file: `${documents}/${name}`, history: `${history}/${name}`, folders: folder.names, trashed },
    ];
  }
}
