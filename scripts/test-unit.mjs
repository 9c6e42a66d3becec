import { spawnSync } from 'node:child_process';
import { generate } from './build/generate.mjs';
import { install } from './build/install.mjs';
import { inRoot, root } from './build/project.mjs';

install();
await generate();
const args = process.argv.slice(2);
const vitest = [inRoot('node_modules/vitest/vitest.mjs'), args.includes('--watch') ? 'watch' : 'run'];
const { status } = spawnSync(
  process.execPath,
  [...vitest, '--root=.', '--config=scripts/vitest.unit.config.mjs', ...args],
  { cwd: root, stdio: 'inherit' },
);
process.exit(status ?? 1);
