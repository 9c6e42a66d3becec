import { useMutation, useQuery, useQueryClient } from '@tanstack/react-query';
import type { SetAccess } from '@/lib/contracts/access';
import { api } from '../browser';
import { invalidateFolders } from './keys';

/** Read afresh for each dialog, and then left alone: a change is made against what was shown. */
export function useFolderAccess(folderId: number) {
  return useQuery({
    queryKey: ['access', folderId],
    async queryFn({ signal }) {
      const [access, directory] = await Promise.all([
        api.getFolderAccess(folderId, { signal }),
        api.getDirectory({ signal }),
      ]);
      return { access, directory };
    },
    staleTime: Infinity,
    gcTime: 0,
  });
}

export function useSetFolderAccess(folderId: number) {
  const queries = useQueryClient();
  return useMutation({
    mutationFn: (access: SetAccess) => api.setFolderAccess(folderId, access),
    onSuccess: () => void invalidateFolders(queries),
  });
}
