import {
  keepPreviousData,
  useInfiniteQuery,
  useMutation,
  useQuery,
  useQueryClient,
} from '@tanstack/react-query';
import { useMemo } from 'react';
import { headOf, type Chain } from '@/lib/contracts/chain';
import type { FileVersion } from '@/lib/contracts/files';
import { api } from '../browser';
import { invalidateDocuments, keys } from './keys';

/** How soon someone else's lock or version shows. A hidden tab does not ask. */
export const LIVE_MS = 3000;

/** Polls the head alone, and fetches the whole chain only when the head has changed. */
export function useDocument(rendered: Chain) {
  const renderedHead = headOf(rendered);
  const { documentId } = renderedHead;
  const { data: head, error } = useQuery({
    queryKey: keys.latest(documentId),
    queryFn: ({ signal }) => api.getLatest(documentId, { signal }),
    initialData: renderedHead,
    refetchInterval: LIVE_MS,
    staleTime: 0,
    // On the next visit, what the server renders is newer than anything kept here.
    gcTime: 0,
  });

  const isAsRendered = head.id === renderedHead.id && head.revision === renderedHead.revision;
  const { data: chain = rendered } = useQuery<FileVersion[]>({
    queryKey: [...keys.versions(documentId), head.id, head.revision],
    queryFn: ({ signal }) => api.listVersions(documentId, { signal }),
    initialData: isAsRendered ? rendered : undefined,
    placeholderData: keepPreviousData,
  });

  const versions = useMemo(() => {
    const earlier = chain.filter(({ id }) => id < head.id);
    return [...earlier.map((version) => ({ ...version, successorId: version.successorId ?? head.id })), head];
  }, [chain, head]);
  return { head, versions, error };
}

export function useActivity(documentId: number) {
  return useInfiniteQuery({
    queryKey: keys.activity(documentId),
    queryFn: ({ pageParam: cursor, signal }) =>
      api.listActivity(documentId, { cursor, limit: 50 }, { signal }),
    initialPageParam: null as string | null,
    getNextPageParam: (page) => page.next,
    refetchInterval: 2 * LIVE_MS,
    staleTime: 0,
  });
}

/** A write that settles once the page shows its result, or the state that refused it. */
export function useDocumentChange<Input = void, Result = unknown>(change: (input: Input) => Promise<Result>) {
  const queries = useQueryClient();
  return useMutation({ mutationFn: change, onSettled: () => invalidateDocuments(queries) });
}
