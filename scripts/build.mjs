import { build, exitWith } from './build/index.mjs';

await build({ portal: !process.argv.includes('--no-portal') }).catch(exitWith);
