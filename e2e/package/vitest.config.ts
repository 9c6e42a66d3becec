import { defineConfig } from 'vitest/config';
import { loading } from '../../vitest.config.ts';

// Apart from `npm test`, because it needs the npm registry and takes minutes.
export default defineConfig({
  ...loading,
  test: { include: ['e2e/package/*.test.ts'], testTimeout: 900_000, hookTimeout: 900_000 },
});
