import { availableParallelism } from 'node:os';
import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'e2e/portal',
  testMatch: '**/*.spec.ts',
  tsconfig: 'tsconfig.json',
  globalSetup: './e2e/support/playwright-setup.ts',
  forbidOnly: Boolean(process.env.CI),
  workers: Math.min(availableParallelism(), 4),
  reporter: 'list',
  // Generous, because a limit is there to end a hang, not to measure speed.
  timeout: 120_000,
  expect: { timeout: 20_000 },
  use: {
    actionTimeout: 30_000,
    screenshot: 'only-on-failure',
    launchOptions: {
      // Set by the global set-up, before the workers read this file.
      executablePath: process.env.CHROMIUM_PATH,
      // Debian's wrapper turns on GPU rasterization, which takes a whole core where there is no GPU.
      args: ['--disable-gpu', '--disable-quic', '--disable-background-networking'],
    },
  },
});
