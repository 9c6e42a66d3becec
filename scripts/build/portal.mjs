import { cpSync, rmSync } from 'node:fs';
import { findImports } from './bundle.mjs';
import { findFiles, inRoot, runTool } from './project.mjs';
import { step } from './step.mjs';

const PDFJS_FILES = {
  'pdf.worker.min.mjs': 'legacy/build/pdf.worker.min.mjs',
  cmaps: 'cmaps',
  standard_fonts: 'standard_fonts',
  wasm: 'wasm',
  iccs: 'iccs',
};

export function copyPdfjs() {
  return step('pdfjs', {
    inputs: ['scripts/build/portal.mjs', 'node_modules/pdfjs-dist/package.json'],
    output: 'public/pdfjs',
    run() {
      rmSync(inRoot('public/pdfjs'), { recursive: true, force: true });
      for (const [to, from] of Object.entries(PDFJS_FILES)) {
        cpSync(inRoot('node_modules/pdfjs-dist', from), inRoot('public/pdfjs', to), { recursive: true });
      }
    },
  });
}

export async function buildPortal() {
  await copyPdfjs();
  // The server calls the API's handlers itself, so Next builds only the pages and sign-in.
  const sources = findFiles('app', /^app\/(?!api\/(?!auth\/))(?!.*\.test\.).*\.\w+$/);
  await step('portal', {
    inputs: [
      'package-lock.json',
      'next.config.mjs',
      'postcss.config.mjs',
      ...sources,
      ...findFiles('components', /\.css$/),
    ],
    findImports: () => findImports(sources.filter((file) => /\.tsx?$/.test(file))),
    output: '.next/BUILD_ID',
    run() {
      console.error('Building the portal…');
      const paths = sources.filter((file) => /\/(page\.tsx|route\.ts|icon\.\w+|favicon\.ico)$/.test(file));
      runTool('next/dist/bin/next', ['build', `--debug-build-paths=${paths.join(',')}`], {
        NODE_ENV: 'production',
        NEXT_TELEMETRY_DISABLED: '1',
      });
    },
  });
}
