import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export const loading = { resolve: { alias: { '@': import.meta.dirname } }, cacheDir: '.cache/vite' };

const project = (name: string, folders: string, isolate: boolean) => ({
  ...loading,
  test: {
    name,
    include: [`{${folders}}/**/*.test.{ts,tsx}`],
    exclude: ['e2e/package/**'],
    isolate,
    // Generous, because a limit is there to end a hang, not to measure speed.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 60_000, interval: 100 } },
  },
});

export default defineConfig({
  ...loading,
  test: {
    projects: [
      // These mock no module, so they can share those that are loaded.
      project('served', 'bench,e2e', false),
      project('unit', 'app,cli,components,lib,scripts,storage', true),
    ],
    globalSetup: ['e2e/support/vitest-setup.ts', 'storage/testing/ceph-setup.ts'],
    maxWorkers: Math.min(availableParallelism(), 4),
    // The queue leaves a rejection unhandled when a test cuts its connection. The server logs those and goes on.
    onUnhandledError: (error) => !error.stack?.includes('node_modules/graphile-worker/'),
  },
});
