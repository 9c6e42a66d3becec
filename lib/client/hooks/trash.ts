import { useInfiniteQuery, useQuery } from '@tanstack/react-query';
import { api } from '../browser';
import { keys } from './keys';

/** The documents that went to the trash with a folder; with 0, those deleted by themselves. */
export function useTrashedFiles(withFolderId: number) {
  return useInfiniteQuery({
    queryKey: keys.trash({ withFolderId }),
    queryFn: ({ pageParam, signal }) =>
      api.listTrash({ withFolderId, cursor: pageParam ?? undefined }, { signal }),
    initialPageParam: null as string | null,
    getNextPageParam: (page) => page.next,
  });
}

export function useTrashedFolders() {
  return useQuery({
    queryKey: keys.trashedFolders,
    queryFn: ({ signal }) => api.listTrashedFolders({ signal }),
  });
}
