import { spawnSync } from 'node:child_process';
import { generate } from './build/generate.mjs';
import { install } from './build/install.mjs';
import { inRoot, root } from './build/project.mjs';

const CHECKS = [
  ['prettier/bin/prettier.cjs', '--check', '--log-level=warn', '.'],
  ['eslint/bin/eslint.js', '--max-warnings=0', '.'],
  ['typescript/bin/tsc'],
];

install();
await generate();
for (const [script, ...args] of CHECKS) {
  const { status } = spawnSync(process.execPath, [inRoot('node_modules', script), ...args], {
    cwd: root,
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
