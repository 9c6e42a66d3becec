import { MutationCache, QueryCache, QueryClient } from '@tanstack/react-query';
import { signInAgain } from './sign-in-path';

function statusOf(error: unknown): number {
  return error instanceof Error && 'status' in error ? Number(error.status) : 0;
}

function onError(error: unknown) {
  if (error instanceof Error && 'code' in error && error.code === 'unauthenticated') signInAgain();
}

export function createQueryClient() {
  return new QueryClient({
    queryCache: new QueryCache({ onError }),
    mutationCache: new MutationCache({ onError }),
    defaultOptions: {
      queries: {
        staleTime: 5000,
        // Asking again does not change a refusal.
        retry: (failures, error) => failures < 2 && (statusOf(error) === 0 || statusOf(error) >= 500),
      },
      // Offline, a write should fail where the user sees it, not wait unseen.
      mutations: { networkMode: 'always' },
    },
  });
}
