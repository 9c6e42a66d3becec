import { useMutation, useQuery, useQueryClient } from '@tanstack/react-query';
import { api } from '../browser';
import type { NewShare } from '../shares';
import { keys } from './keys';

export function useShares(documentId: number) {
  return useQuery({
    queryKey: keys.documents('shares', documentId),
    queryFn: ({ signal }) => api.listShares(documentId, { signal }),
    staleTime: 0,
  });
}

function useShareChange<Input, Result>(change: (input: Input) => Promise<Result>) {
  const queries = useQueryClient();
  return useMutation({
    mutationFn: change,
    onSettled: () => queries.invalidateQueries({ queryKey: keys.documents('shares') }),
    // A new link's secret must not stay in the cache.
    gcTime: 0,
  });
}

export const useCreateShare = (fileId: number) =>
  useShareChange((share: NewShare) => api.createShare(fileId, share));
export const useRevokeShare = () => useShareChange((id: number) => api.revokeShare(id));

export function useUnlockShared(token: string) {
  return useMutation({ mutationFn: (password: string) => api.unlockShared(token, password) });
}
