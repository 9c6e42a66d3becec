import type { ArchiveChoice } from '@/lib/contracts/archives';
import type { Folder } from '@/lib/contracts/folders';
import { canSee } from '@/lib/server/policy/access/visibility.sql';
import type { Context } from '@/lib/server/platform/services/context';
import { raw, sql, type Sql } from '@/lib/server/platform/database/sql';
import { listFolders } from '../folders/get-folder';
import { notFound } from '@/lib/server/platform/problem';
import { createNamer, safeName } from './safe-names';

const PAGE_SIZE = 1000;

export interface Member {
  id: number;
  name: string | null;
  modified: Date;
}

export interface Directory {
  /** Empty for the top of the archive, else ending in a slash. */
  path: string;
  nameFor: ReturnType<typeof createNamer>;
  members(): AsyncIterable<Member> | Iterable<Member>;
}

export interface ArchivePlan {
  filename: string;
  /** The top comes first. */
  directories: [Directory, ...Directory[]];
}

function findMembers({ db, actor }: Context, which: Sql, limit: number): Promise<Member[]> {
  return db.query<Member>(sql`SELECT v.id, v.name, v.modified FROM versions v
    WHERE ${which} AND NOT v.trashed AND ${canSee(actor, raw('v.folder_id'))} ORDER BY v.id LIMIT ${limit}`);
}

async function chosenVersions(context: Context, ids: number[]): Promise<Member[]> {
  const members = await findMembers(context, sql`v.id = ANY (${ids}::int[])`, ids.length);
  const found = new Set(members.map(({ id }) => id));
  const missing = ids.find((id) => !found.has(id));
  if (missing) throw notFound('file', missing);
  return members;
}

/** Paged by document, so that one checked in meanwhile does not come twice. */
async function* headsIn(context: Context, folderId: number): AsyncIterable<Member> {
  const { ids } = (
    await context.db.query<{ ids: number[] }>(sql`SELECT ARRAY(SELECT document_id FROM versions
      WHERE folder_id = ${folderId} AND successor_id IS NULL AND NOT trashed ORDER BY document_id) AS ids`)
  )[0] ?? { ids: [] };
  for (let start = 0; start < ids.length; start += PAGE_SIZE) {
    const page = ids.slice(start, start + PAGE_SIZE);
    yield* await findMembers(
      context,
      sql`v.document_id = ANY (${page}::int[]) AND v.successor_id IS NULL`,
      PAGE_SIZE,
    );
  }
}

/** Refuses, before any byte is sent, what was asked for by id and cannot be seen. */
export async function planArchive(
  context: Context,
  { fileIds, folderIds }: ArchiveChoice,
): Promise<ArchivePlan> {
  const versions = await chosenVersions(context, fileIds);
  const folders = folderIds.length > 0 ? (await listFolders(context)).items : [];
  const byId = new Map(folders.map((folder) => [folder.id, folder]));
  const children = new Map<number | null, Folder[]>();
  for (const folder of folders) {
    if (!children.get(folder.parentId)?.push(folder)) children.set(folder.parentId, [folder]);
  }

  const top: Directory = { path: '', nameFor: createNamer(), members: () => versions };
  const directories: ArchivePlan['directories'] = [top];
  function add(folder: Folder, parent: Directory) {
    const path = `${parent.path}${parent.nameFor(folder.name)}/`;
    const directory = { path, nameFor: createNamer(), members: () => headsIn(context, folder.id) };
    directories.push(directory);
    for (const child of children.get(folder.id) ?? []) add(child, directory);
  }

  const chosen = new Set(folderIds);
  const isInChosen = ({ parentId }: Folder): boolean => {
    const parent = byId.get(parentId ?? 0);
    return parent !== undefined && (chosen.has(parent.id) || isInChosen(parent));
  };
  for (const id of chosen) {
    const folder = byId.get(id);
    if (!folder) throw notFound('folder', id);
    if (!isInChosen(folder)) add(folder, top);
  }

  const onlyFolder = fileIds.length === 0 && chosen.size === 1 ? byId.get(folderIds[0] ?? 0) : undefined;
  return { filename: safeName(`${onlyFolder?.name ?? 'Documents'}.zip`), directories };
}
