import { useQuery } from '@tanstack/react-query';
import type { TagCount } from '@/lib/contracts/files';
import { api } from '../browser';
import { keys } from './keys';

export function useTags(): TagCount[] {
  return (
    useQuery({ queryKey: keys.tags, queryFn: ({ signal }) => api.listTags({ signal }) }).data?.items ?? []
  );
}
