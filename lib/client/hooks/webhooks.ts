import { useInfiniteQuery, useQuery } from '@tanstack/react-query';
import type { Delivery, Webhook } from '@/lib/contracts/webhooks';
import { api } from '../browser';
import { useChange } from './change';

const WEBHOOKS = ['webhooks'] as const;
/** Deliveries are made in the background, and the page shows them as they go. */
const REFRESH_MS = 2000;

export function useWebhooks(initialData: { items: Webhook[] }) {
  return useQuery({
    queryKey: WEBHOOKS,
    queryFn: ({ signal }) => api.listWebhooks({ signal }),
    initialData,
    refetchInterval: REFRESH_MS,
  });
}

export function useDeliveries(webhookId: number, status: Delivery['status'] | undefined) {
  return useInfiniteQuery({
    queryKey: [...WEBHOOKS, webhookId, status],
    queryFn: ({ pageParam, signal }) =>
      api.listDeliveries(webhookId, { status, cursor: pageParam, limit: 20 }, { signal }),
    initialPageParam: null as string | null,
    getNextPageParam: (page) => page.next,
    refetchInterval: REFRESH_MS,
  });
}

export function useWebhookChange<Input = void, Result = unknown>(change: (input: Input) => Promise<Result>) {
  return useChange(WEBHOOKS, change);
}
