import { useQuery } from '@tanstack/react-query';
import type { UpdateUser, User } from '@/lib/contracts/accounts';
import type { NewUser } from '../accounts';
import { api } from '../browser';
import { useChange } from './change';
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

export const useCreateUser = () => useChange(keys.users, (user: NewUser) => api.createUser(user));
export const useUpdateUser = (id: number) =>
  useChange(keys.users, (changes: UpdateUser) => api.updateUser(id, changes));
