import { useMutation, useQuery, useQueryClient } from '@tanstack/react-query';
import type { Token } from '@/lib/contracts/accounts';
import type { NewToken } from '../accounts';
import { api } from '../browser';
import { keys } from './keys';

export function useTokens(initialData: { items: Token[] }) {
  return useQuery({
    queryKey: keys.tokens,
    queryFn: ({ signal }) => api.listTokens({ signal }),
    initialData,
  });
}

function useTokenChange<Input, Result>(change: (input: Input) => Promise<Result>) {
  const queries = useQueryClient();
  return useMutation({
    mutationFn: change,
    onSettled: () => queries.invalidateQueries({ queryKey: keys.tokens }),
    // A new token's secret must not stay in the cache.
    gcTime: 0,
  });
}

export const useCreateToken = () => useTokenChange((token: NewToken) => api.createToken(token));
export const useRevokeToken = () => useTokenChange((id: number) => api.revokeToken(id));
