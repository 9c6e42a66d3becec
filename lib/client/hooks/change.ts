import { useMutation, useQueryClient, type QueryKey } from '@tanstack/react-query';

/** A change after which the queries under `queryKey` are fetched again, whether or not it succeeded. */
export function useChange<Input, Result>(queryKey: QueryKey, change: (input: Input) => Promise<Result>) {
  const queries = useQueryClient();
  return useMutation({
    mutationFn: change,
    onSettled: () => queries.invalidateQueries({ queryKey }),
    // The answer may hold a secret that is shown once, which must not stay in the cache.
    gcTime: 0,
  });
}
