'use client';

import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { ThemeProvider } from 'next-themes';
import { useState, type ReactNode } from 'react';
import { Toaster } from 'sonner';

// The API client retries by itself. Offline, a call should fail where the user sees it, not wait unseen.
const QUERIES = {
  queries: { staleTime: 5000, retry: false, networkMode: 'always', refetchOnReconnect: true },
  mutations: { networkMode: 'always' },
} as const;

const TOAST = {
  toast:
    'flex w-full items-center gap-3 rounded-lg border bg-raised px-4 py-3 font-sans text-sm text-ink shadow-float',
  content: 'min-w-0 flex-1 wrap-anywhere',
  description: 'mt-0.5 text-muted!',
  error: '[&_[data-icon]]:text-danger',
  success: '[&_[data-icon]]:text-success',
  actionButton: 'shrink-0 rounded-md px-2 py-1 font-medium text-accent hover:bg-accent-soft',
};

export function Providers({ nonce, children }: { nonce?: string; children: ReactNode }) {
  const [queryClient] = useState(() => new QueryClient({ defaultOptions: QUERIES }));
  return (
    <ThemeProvider attribute="class" nonce={nonce} disableTransitionOnChange>
      <QueryClientProvider client={queryClient}>
        {children}
        <Toaster position="bottom-center" toastOptions={{ unstyled: true, classNames: TOAST }} />
      </QueryClientProvider>
    </ThemeProvider>
  );
}
