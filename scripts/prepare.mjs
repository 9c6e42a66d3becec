// npm runs this before it packs, and when it installs from Git.
import { readFileSync, rmSync } from 'node:fs';
import { buildClient } from './build/client.mjs';
import { build, exitWith } from './build/index.mjs';
import { findFiles, inRoot, writeIfChanged } from './build/project.mjs';

/** Next reaches some packages through links such as `.next/node_modules/pg-1a2b…`, and npm packs no links. */
function importPackagesByName() {
  const links = findFiles('.next/node_modules', /^\.next\/node_modules\/(@[^/]+\/)?[^/]+-[0-9a-f]{16}$/);
  const aliases = links.map((link) => link.slice('.next/node_modules/'.length));
  for (const file of findFiles('.next/server', /\.js$/)) {
    let code = readFileSync(inRoot(file), 'utf8');
    for (const alias of aliases) code = code.replaceAll(`"${alias}`, `"${alias.replace(/-\w+$/, '')}`);
    writeIfChanged(file, code);
  }
}

try {
  rmSync(inRoot('dist'), { recursive: true, force: true });
  await build({ portal: true });
  importPackagesByName();
  await buildClient();
} catch (error) {
  exitWith(error);
}
