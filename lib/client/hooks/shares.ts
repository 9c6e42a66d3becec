import { useMutation, useQuery } from '@tanstack/react-query';
import { api } from '../browser';
import type { NewShare } from '../shares';
import { useChange } from './change';
import { keys } from './keys';

export function useShares(documentId: number) {
  return useQuery({
    queryKey: keys.documents('shares', documentId),
    queryFn: ({ signal }) => api.listShares(documentId, { signal }),
    staleTime: 0,
  });
}

export const useCreateShare = (fileId: number) =>
  useChange(keys.documents('shares'), (share: NewShare) => api.createShare(fileId, share));
export const useRevokeShare = () => useChange(keys.documents('shares'), (id: number) => api.revokeShare(id));

export function useUnlockShared(token: string) {
  return useMutation({ mutationFn: (password: string) => api.unlockShared(token, password) });
}
