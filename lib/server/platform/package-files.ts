import { existsSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

function findRoot(folder: string): string {
  if (existsSync(path.join(folder, 'package.json'))) return folder;
  if (folder === path.dirname(folder)) throw new Error("Strongroom's package.json is missing.");
  return findRoot(path.dirname(folder));
}

/** The checkout or the installed package, whether this code runs as source or from `dist/`. */
export const packageRoot = findRoot(path.dirname(fileURLToPath(import.meta.url)));

/** The built form of `NAME.child.ts`, to fork. */
export function childScript(name: string): string {
  return path.join(packageRoot, 'dist', `${name}.child.js`);
}
