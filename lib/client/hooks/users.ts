import { useMutation, useQuery, useQueryClient } from '@tanstack/react-query';
import type { UpdateUser, User } from '@/lib/contracts/accounts';
import type { NewUser } from '../accounts';
import { api } from '../browser';
import { keys } from './keys';

/** For admins only. */
export function useUsers(initialData?: { items: User[] }) {
  return useQuery({
    queryKey: keys.users,
    queryFn: ({ signal }) => api.listUsers({ signal }),
    initialData,
    refetchInterval: 30_000,
  });
}

function useUserChange<Input, Result>(change: (input: Input) => Promise<Result>) {
  const queries = useQueryClient();
  return useMutation({
    mutationFn: change,
    onSettled: () => queries.invalidateQueries({ queryKey: keys.users }),
  });
}

export const useCreateUser = () => useUserChange((user: NewUser) => api.createUser(user));
export const useUpdateUser = (id: number) =>
  useUserChange((changes: UpdateUser) => api.updateUser(id, changes));
