import { dehydrate, HydrationBoundary, QueryClient, type QueryKey } from '@tanstack/react-query';
import type { ReactNode } from 'react';

/** Hands what a server component has read to the browser's queries, so that they need not ask again. */
export function FirstView({ data, children }: { data: [QueryKey, unknown][]; children: ReactNode }) {
  const queries = new QueryClient();
  for (const [key, value] of data) queries.setQueryData(key, value);
  return <HydrationBoundary state={dehydrate(queries)}>{children}</HydrationBoundary>;
}
