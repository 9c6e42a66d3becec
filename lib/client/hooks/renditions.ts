import { useQuery } from '@tanstack/react-query';
import type { FileVersion } from '@/lib/contracts/files';
import { api } from '../browser';
import { isApiError } from '../transport/api-error';

const WHILE_READING_MS = 1500;

/** The start of the text read from a version; null for as long as it is being read. */
export function useText(file: FileVersion, limit: number) {
  return useQuery({
    queryKey: ['text', file.id, file.sha256, file.textStatus, limit],
    queryFn: ({ signal }) =>
      api
        .getText(file.id, { limit }, { signal })
        .catch((error: unknown) => (isApiError(error, 'not_ready') ? null : Promise.reject(error))),
    refetchInterval: ({ state }) => state.data === null && WHILE_READING_MS,
    staleTime: Infinity,
  });
}

export function useDiff(before: FileVersion, after: FileVersion) {
  return useQuery({
    queryKey: ['diff', before.id, before.revision, after.id, after.revision],
    queryFn: ({ signal }) => api.compareVersions(after.id, before.id, { signal }),
    refetchInterval: ({ state }) => state.data?.status === 'pending' && WHILE_READING_MS,
    staleTime: Infinity,
  });
}
