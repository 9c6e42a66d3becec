import { useInfiniteQuery } from '@tanstack/react-query';
import type { AuditEntry } from '@/lib/contracts/audit';
import type { Page } from '@/lib/contracts/primitives';
import type { AuditSearch } from '../audit';
import { api } from '../browser';

/** `first` is the page that the server rendered for this search. */
export function useAudit(search: AuditSearch, first: Page<AuditEntry>) {
  return useInfiniteQuery({
    queryKey: ['audit', search],
    queryFn: ({ pageParam, signal }) => api.listAudit({ ...search, cursor: pageParam }, { signal }),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: ({ next }) => next ?? undefined,
    initialData: { pages: [first], pageParams: [undefined] },
    gcTime: 0,
  });
}
