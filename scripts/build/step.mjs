import { createHash } from 'node:crypto';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { inRoot, readJson, writeIfChanged } from './project.mjs';

function fingerprint(files) {
  const hash = createHash('sha256');
  for (const file of [...new Set(files)].sort()) {
    hash.update(`\0${file}\0`).update(existsSync(inRoot(file)) ? readFileSync(inRoot(file)) : 'absent');
  }
  return hash.digest('hex');
}

/**
 * Calls `run` unless `output` exists and no input has changed since the last success.
 * `findImports` names the further files that `inputs` lead to.
 */
export async function step(name, { inputs, findImports, output, run }) {
  const stampFile = `.cache/build/${name}.json`;
  const stamp = readJson(stampFile);
  if (stamp && existsSync(inRoot(output)) && stamp.hash === fingerprint([...inputs, ...stamp.imports]))
    return;

  rmSync(inRoot(stampFile), { force: true });
  const imports = (await findImports?.()) ?? [];
  // Taken first, so that a file edited during the run counts as changed next time.
  const hash = fingerprint([...inputs, ...imports]);
  await run();
  writeIfChanged(stampFile, JSON.stringify({ hash, imports }));
}
