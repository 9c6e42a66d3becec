import { useMutation, useQuery, useQueryClient } from '@tanstack/react-query';
import { api } from '../browser';
import { invalidateDocuments, invalidateFolders } from './keys';

export function useRetention(folderId: number) {
  return useQuery({
    queryKey: ['retention', folderId],
    queryFn: ({ signal }) => api.getRetention(folderId, { signal }),
    gcTime: 0,
  });
}

export function useSetRetention(folderId: number) {
  const queries = useQueryClient();
  return useMutation({
    mutationFn: (days: number | null) => api.setRetention(folderId, days),
    onSuccess: () => invalidateFolders(queries),
  });
}

export function useHold(fileId: number) {
  return useQuery({
    queryKey: ['hold', fileId],
    queryFn: ({ signal }) => api.getHold(fileId, { signal }),
    gcTime: 0,
  });
}

/** Null lifts the hold. */
export function useSetHold(fileId: number) {
  const queries = useQueryClient();
  return useMutation({
    mutationFn: (reason: string | null) =>
      reason === null ? api.liftHold(fileId) : api.placeHold(fileId, reason),
    onSuccess: () => invalidateDocuments(queries),
  });
}
