import { useQuery } from '@tanstack/react-query';
import type { Folder } from '@/lib/contracts/folders';
import { api } from '../browser';
import { keys } from './keys';

export interface FolderIndex {
  all: Folder[];
  get(id: number | null): Folder | undefined;
  /** Null is the top level. */
  childrenOf(id: number | null): Folder[];
  /** From the top down to the folder itself. */
  pathTo(id: number | null): Folder[];
}

const NONE: Folder[] = [];
const indexes = new WeakMap<Folder[], FolderIndex>();

function createIndex(all: Folder[]): FolderIndex {
  const byId = new Map<number | null, Folder>(all.map((folder) => [folder.id, folder]));
  const children = new Map<number | null, Folder[]>();
  for (const folder of all) {
    if (!children.get(folder.parentId)?.push(folder)) children.set(folder.parentId, [folder]);
  }
  function pathTo(id: number | null): Folder[] {
    const folder = byId.get(id);
    return folder ? [...pathTo(folder.parentId), folder] : [];
  }
  return { all, get: (id) => byId.get(id), childrenOf: (id) => children.get(id) ?? NONE, pathTo };
}

function indexOf(folders: Folder[]): FolderIndex {
  const index = indexes.get(folders) ?? createIndex(folders);
  indexes.set(folders, index);
  return index;
}

/** Every folder that the user sees. The signed-in layout has loaded them, and its sidebar keeps them `live`. */
export function useFolders({ live = false } = {}): FolderIndex {
  const { data } = useQuery({
    queryKey: keys.folders,
    queryFn: ({ signal }) => api.listFolders({}, { signal }),
    refetchInterval: live && 20_000,
    refetchOnMount: false,
  });
  return indexOf(data?.items ?? NONE);
}
