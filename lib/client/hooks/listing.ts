import { useQueries, useQuery } from '@tanstack/react-query';
import type { FileVersion } from '@/lib/contracts/files';
import { api } from '../browser';
import type { FileQuery } from '../files';
import { keys } from './keys';
import { listingPage, PAGE_SIZE } from './listing-page';

function pageOptions(query: FileQuery, page: number) {
  const paged = listingPage(query, page);
  return {
    queryKey: keys.list(paged),
    queryFn: ({ signal }: { signal: AbortSignal }) => api.listLatest(paged, { signal }),
    refetchInterval: 10_000,
    gcTime: 60_000,
  };
}

/** The first page, which also counts the list. */
export function useListingStart(query: FileQuery) {
  return useQuery(pageOptions(query, 0));
}

/**
 * The documents from position `first` to `last`. Pages are fetched by offset, so that a jump to the
 * middle of a long list loads, and later refreshes, only what is on screen.
 */
export function useListingWindow(query: FileQuery, first: number, last: number, enabled: boolean) {
  const firstPage = Math.floor(Math.max(0, first) / PAGE_SIZE);
  const length = Math.max(0, Math.floor(last / PAGE_SIZE) - firstPage + 1);
  const pages = useQueries({
    queries: Array.from({ length }, (_, index) => ({ ...pageOptions(query, firstPage + index), enabled })),
  });
  return {
    error: pages.find((page) => !page.data && page.error)?.error,
    fileAt: (position: number): FileVersion | undefined =>
      pages[Math.floor(position / PAGE_SIZE) - firstPage]?.data?.items[position % PAGE_SIZE],
  };
}

/** For a selection that reaches beyond the screen. */
export async function fetchListingRange(
  query: FileQuery,
  first: number,
  last: number,
): Promise<FileVersion[]> {
  const files: FileVersion[] = [];
  const wanted = last - first + 1;
  if (wanted <= 0) return files;
  for await (const file of api.iterateLatest({ ...query, offset: first, limit: Math.min(wanted, 1000) })) {
    if (files.push(file) === wanted) break;
  }
  return files;
}
