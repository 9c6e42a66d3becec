import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { esbuild } from './bundle.mjs';
import { findFiles, inRoot, runTool, writeIfChanged } from './project.mjs';

const ENTRY = 'lib/client/index.ts';
const TYPES = 'dist/types';

/** Another project's compiler knows neither our `@/` nor, under Node's rules, an import without an ending. */
function makeImportsPortable(file, declarations) {
  const folder = path.posix.dirname(file);
  const text = readFileSync(inRoot(file), 'utf8').replace(
    /(?<=(?:from |import\()['"])(?:@\/|\.)[^'"]*/g,
    (specifier) => {
      const target = specifier.startsWith('@/')
        ? `${TYPES}/${specifier.slice(2)}`
        : path.posix.join(folder, specifier);
      const ending = declarations.includes(`${target}.d.ts`) ? '.js' : '/index.js';
      return `./${path.posix.relative(folder, target)}${ending}`;
    },
  );
  writeFileSync(inRoot(file), text);
}

/** `strongroom/client`, with its types. */
export async function buildClient() {
  await esbuild({ entryPoints: { client: ENTRY }, platform: 'neutral' });

  const project = {
    extends: '../tsconfig.json',
    compilerOptions: {
      noEmit: false,
      incremental: false,
      declaration: true,
      emitDeclarationOnly: true,
      rootDir: '..',
      outDir: `../${TYPES}`,
    },
    include: [`../${ENTRY}`],
  };
  writeIfChanged('.cache/tsconfig.client.json', JSON.stringify(project));
  runTool('typescript/bin/tsc', ['--project', '.cache/tsconfig.client.json']);
  const declarations = findFiles(TYPES, /\.d\.ts$/);
  for (const file of declarations) makeImportsPortable(file, declarations);
}
