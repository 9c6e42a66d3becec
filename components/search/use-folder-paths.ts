import { useMemo } from 'react';
import { useFolders } from '@/lib/client/hooks/folders';

/** Each folder's path, such as "Legal / 2024", by its id and in the order of the paths. */
export function useFolderPaths(): Map<number, string> {
  const folders = useFolders();
  return useMemo(() => {
    const pathOf = (id: number) =>
      folders
        .pathTo(id)
        .map(({ name }) => name)
        .join(' / ');
    const { compare } = new Intl.Collator(undefined, { numeric: true });
    return new Map(
      folders.all.map(({ id }) => [id, pathOf(id)] as const).sort(([, a], [, b]) => compare(a, b)),
    );
  }, [folders]);
}
