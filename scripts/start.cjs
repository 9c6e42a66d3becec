// package.json runs this with `exec`, or npm's SIGTERM would end only the shell. Windows has no `exec`
// and takes the command after `||`.
require('../bin/thread-pool.cjs');

import('./build/index.mjs').then(async ({ build, copyPdfjs, exitWith }) => {
  const dev = process.argv.includes('--dev');
  await build({ portal: !dev }).catch(exitWith);
  if (dev) await copyPdfjs();

  // In this very process, so that signals reach the server.
  process.argv.splice(2, 0, 'start');
  await import('../dist/main.js');
});
