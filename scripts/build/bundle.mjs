import { rmSync, statSync } from 'node:fs';
import path from 'node:path';
import { findFiles, inRoot, root } from './project.mjs';
import { step } from './step.mjs';

const DAY = 86_400_000;

const common = {
  absWorkingDir: root,
  bundle: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  target: 'node20.19',
  outdir: 'dist',
  metafile: true,
  logLevel: 'silent',
};

export async function esbuild(options) {
  const { build, stop } = await import('esbuild');
  try {
    return (await build({ ...common, ...options })).metafile;
  } finally {
    await stop();
  }
}

/** The project's own files that these lead to. */
export async function findImports(entryPoints) {
  const loader = { '.css': 'empty', '.svg': 'empty', '.png': 'empty', '.woff2': 'empty' };
  return Object.keys((await esbuild({ entryPoints, loader, write: false, splitting: true })).inputs);
}

/** Next has no export map, so Node finds `next/headers` only by its full file name. */
const nextFileNames = {
  name: 'next-file-names',
  setup(build) {
    build.onResolve({ filter: /^next\/[\w-]+$/ }, (found) => ({ path: `${found.path}.js`, external: true }));
  },
};

export function bundleServer() {
  const children = findFiles('lib', /\.child\.ts$/);
  const entryPoints = {
    main: 'cli/main.ts',
    ...Object.fromEntries(children.map((file) => [path.basename(file, '.ts'), file])),
  };
  return step('server', {
    inputs: ['scripts/build/bundle.mjs', 'tsconfig.json', ...Object.values(entryPoints)],
    findImports: () => findImports(entryPoints),
    output: 'dist/main.js',
    async run() {
      const { outputs } = await esbuild({ entryPoints, splitting: true, plugins: [nextFileNames] });
      // Not at once: a server that is still running may yet load a chunk of its own build.
      for (const file of findFiles('dist', /^dist\/[^/]+-[A-Z0-9]{8}\.js$/)) {
        if (!(file in outputs) && statSync(inRoot(file)).mtimeMs < Date.now() - DAY) rmSync(inRoot(file));
      }
    },
  });
}
