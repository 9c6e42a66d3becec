import { useInfiniteQuery } from '@tanstack/react-query';
import type { FileListQuery, FileVersion } from '@/lib/contracts/files';
import type { Page } from '@/lib/contracts/primitives';
import { api } from '../browser';
import { LIVE_MS } from './document';
import { keys } from './keys';

/** Continues, and keeps live, a list of checked-out documents whose first page the server rendered. */
export function useLocks(query: FileListQuery, firstPage: Page<FileVersion>) {
  return useInfiniteQuery({
    queryKey: keys.documents('locks', query),
    queryFn: ({ pageParam: cursor, signal }) => api.listLatest({ ...query, cursor }, { signal }),
    initialPageParam: null as string | null,
    getNextPageParam: (page) => page.next,
    initialData: { pages: [firstPage], pageParams: [null] },
    refetchInterval: 2 * LIVE_MS,
    gcTime: 0,
  });
}
