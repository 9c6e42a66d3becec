'use client';

import { keepPreviousData, useInfiniteQuery } from '@tanstack/react-query';
import { Search, SearchX } from 'lucide-react';
import { useSearchParams } from 'next/navigation';
import { Button } from '@/components/ui/button';
import { plural } from '@/components/ui/format';
import { Page, PageHeader } from '@/components/ui/page-header';
import { EmptyState, ErrorState, LoadingState } from '@/components/ui/states';
import { useSettled } from '@/components/ui/use-settled';
import { api } from '@/lib/client/browser';
import { keys } from '@/lib/client/hooks/keys';
import type { SearchRequest } from '@/lib/client/search';
import { HitRow } from './hit-row';
import { FILTERS, readSearch, type SearchState } from './search-address';
import { SearchFilters } from './search-filters';
import { useFolderPaths } from './use-folder-paths';

/** The dates are days where the reader is, as are those that the results show. */
function toRequest({ from, to, folderId, allVersions, ...rest }: SearchState): SearchRequest {
  const moment = (day: string | undefined, time: string) =>
    day && (new Date(`${day}T${time}`).toJSON() ?? day);
  return {
    ...rest,
    from: moment(from, '00:00:00'),
    to: moment(to, '23:59:59.999'),
    folderId: folderId ? Number(folderId) : undefined,
    allVersions: allVersions ? true : undefined,
  };
}

export function SearchPage() {
  const state = readSearch(useSearchParams());
  const q = useSettled(state.q?.trim() ?? '');
  const isFiltered = FILTERS.some((name) => name !== 'allVersions' && state[name]);
  const isAsking = q !== '' || isFiltered;

  const request = toRequest({ ...state, q });
  const results = useInfiniteQuery({
    queryKey: keys.search(request),
    queryFn: ({ pageParam, signal }) => api.search({ ...request, cursor: pageParam }, { signal }),
    initialPageParam: null as string | null,
    getNextPageParam: ({ next }) => next,
    enabled: isAsking,
    placeholderData: keepPreviousData,
    staleTime: 0,
  });
  const paths = useFolderPaths();

  // A document that was renamed between two pages can come twice.
  const found = isAsking ? (results.data?.pages.flatMap(({ items }) => items) ?? []) : [];
  const hits = [...new Map(found.map((hit) => [hit.file.id, hit])).values()];
  const hasMore = Boolean(results.data?.pages.at(-1)?.next);
  const summary =
    isAsking && results.data ? `${hasMore ? 'The first ' : ''}${plural(hits.length, 'result')}` : '\u00a0';

  function content() {
    if (!isAsking)
      return (
        <EmptyState
          icon={Search}
          title="Find a document by what it says"
          description="Names, summaries, tags, properties and text are searched. Put a “phrase in quotes”, and leave out a -word with a minus."
        />
      );
    if (results.isError)
      return <ErrorState title="The search failed" error={results.error} onRetry={results.refetch} />;
    if (!results.data) return <LoadingState label="Searching…" />;
    if (hits.length === 0 && !hasMore)
      return (
        <EmptyState
          icon={SearchX}
          title="No documents match"
          description={
            isFiltered ? 'Try fewer words, or clear the filters.' : 'Try fewer words, or a part of one.'
          }
        />
      );
    return (
      <>
        <ol aria-label="Results" aria-busy={results.isPlaceholderData} className="divide-y">
          {hits.map((hit) => (
            <HitRow key={hit.file.id} hit={hit} folderPath={paths.get(hit.file.folderId ?? 0)} />
          ))}
        </ol>
        {hasMore && (
          <div className="flex justify-center border-t p-3">
            <Button
              busy={results.isFetchingNextPage}
              onClick={() => !results.isPlaceholderData && results.fetchNextPage()}
            >
              Show more
            </Button>
          </div>
        )}
      </>
    );
  }

  return (
    <Page className="gap-4">
      <PageHeader title="Search" description={<span role="status">{summary}</span>} />
      <div className="flex flex-col gap-4 md:flex-row-reverse md:items-start md:gap-6">
        <SearchFilters state={state} folders={paths} authors={hits.map(({ file }) => file.createdBy)} />
        <div className="bg-surface min-w-0 flex-1 overflow-hidden rounded-lg border">{content()}</div>
      </div>
    </Page>
  );
}
