import { useQuery } from '@tanstack/react-query';
import type { Token } from '@/lib/contracts/accounts';
import type { NewToken } from '../accounts';
import { api } from '../browser';
import { useChange } from './change';
import { keys } from './keys';

export function useTokens(initialData: { items: Token[] }) {
  return useQuery({
    queryKey: keys.tokens,
    queryFn: ({ signal }) => api.listTokens({ signal }),
    initialData,
  });
}

export const useCreateToken = () => useChange(keys.tokens, (token: NewToken) => api.createToken(token));
export const useRevokeToken = () =>
  useChange(keys.tokens, ({ id, descendants }: { id: number; descendants: boolean }) =>
    api.revokeToken(id, { descendants }),
  );
