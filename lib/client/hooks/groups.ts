import { useQuery } from '@tanstack/react-query';
import type { Group } from '@/lib/contracts/groups';
import { api } from '../browser';
import { useChange } from './change';

const queryKey = ['groups'];

export function useGroups(initialData: { items: Group[] }) {
  return useQuery({ queryKey, queryFn: ({ signal }) => api.listGroups({ signal }), initialData });
}

/** Sends only who was added and removed, so that another admin's change meanwhile is kept. */
export function useSaveGroup(old: Group | undefined) {
  return useChange(queryKey, async ({ name, memberIds }: { name: string; memberIds: number[] }) => {
    if (!old) return void (await api.createGroup({ name, memberIds }));
    if (name !== old.name) await api.updateGroup(old.id, { name });
    const oldIds = old.members.map(({ id }) => id);
    for (const id of memberIds) if (!oldIds.includes(id)) await api.addGroupMember(old.id, id);
    for (const id of oldIds) if (!memberIds.includes(id)) await api.removeGroupMember(old.id, id);
  });
}

export const useDeleteGroup = () => useChange(queryKey, (id: number) => api.deleteGroup(id));
