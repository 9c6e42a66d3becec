import { spawn } from 'node:child_process';
import { once } from 'node:events';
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
await Promise.all(
  CHECKS.map(async ([script, ...args]) => {
    const check = spawn(process.execPath, [inRoot('node_modules', script), ...args], {
      cwd: root,
      stdio: 'inherit',
    });
    const [status] = await once(check, 'exit');
    if (status !== 0) process.exitCode = 1;
  }),
);
