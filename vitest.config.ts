import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  resolve: { alias: { '@': import.meta.dirname } },
  cacheDir: '.cache/vite',
  test: {
    include: ['{app,bench,cli,components,e2e,lib,scripts,storage}/**/*.test.{ts,tsx}'],
    exclude: ['e2e/package/**'],
    globalSetup: ['e2e/support/vitest-setup.ts', 'storage/testing/ceph-setup.ts'],
    maxWorkers: Math.min(availableParallelism(), 4),
    // The queue leaves a rejection unhandled when a test cuts its connection. The server logs those and goes on.
    onUnhandledError: (error) => !error.stack?.includes('node_modules/graphile-worker/'),
    // Generous, because a limit is there to end a hang, not to measure speed.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 60_000, interval: 100 } },
  },
});
