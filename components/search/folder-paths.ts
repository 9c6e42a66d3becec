import type { Folder } from '@/lib/contracts/folders';

/** Each folder's path, such as "Legal / 2024", by its id and in the order of the paths. */
export function folderPaths(folders: Folder[]): Map<number, string> {
  const byId = new Map(folders.map((folder) => [folder.id, folder]));
  const pathOf = ({ name, parentId }: Folder): string => {
    const parent = parentId === null ? undefined : byId.get(parentId);
    return parent ? `${pathOf(parent)} / ${name}` : name;
  };
  const { compare } = new Intl.Collator(undefined, { numeric: true });
  return new Map(
    folders.map((folder) => [folder.id, pathOf(folder)] as const).sort(([, a], [, b]) => compare(a, b)),
  );
}
