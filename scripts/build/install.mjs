import { spawnSync } from 'node:child_process';
import { readJson, root } from './project.mjs';

function isInstalled() {
  const { packages } = readJson('package-lock.json');
  const { dependencies, devDependencies } = packages[''];
  return Object.keys({ ...dependencies, ...devDependencies }).every(
    (name) =>
      readJson(`node_modules/${name}/package.json`)?.version === packages[`node_modules/${name}`].version,
  );
}

export function install() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major < 20 || (major === 20 && minor < 19)) {
    throw new Error(`Strongroom needs Node 20.19 or later, and this is ${process.version}.`);
  }
  if (isInstalled()) return;

  console.error('Installing dependencies…');
  // The build needs the development tools under NODE_ENV=production too, and no package's install script.
  const { status } = spawnSync('npm ci --include=dev --ignore-scripts --prefer-offline --loglevel=error', {
    cwd: root,
    shell: true,
    stdio: ['ignore', process.stderr, process.stderr],
  });
  if (status !== 0) throw new Error('The dependencies could not be installed.');
}
