import { spawn, spawnSync } from 'node:child_process';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';

/** For `test.skipIf`. Never true in CI, where the test fails instead. Running a source file takes the compiler. */
export const withoutJava = spawnSync('javac', ['-version']).status !== 0 && process.env.CI !== 'true';
if (withoutJava) console.warn('No JDK is installed, so tests with Java as the client are skipped.');

/** The entries that Java's ZipInputStream finds. Rejects with Java's own words if it refuses one. */
export async function listZipInJava(zip: Iterable<Uint8Array> | AsyncIterable<Uint8Array>) {
  const java = spawn('java', [path.join(import.meta.dirname, 'ListZip.java')]);
  const [code, lines, complaint, sendingError] = await Promise.all([
    new Promise((resolve, reject) => java.on('close', resolve).on('error', reject)),
    text(java.stdout),
    text(java.stderr),
    pipeline(zip, java.stdin).catch((error: unknown) => error),
  ]);
  if (code !== 0 || sendingError) throw new Error(complaint, { cause: sendingError });
  return lines
    .split(/\r?\n/)
    .slice(0, -1)
    .map((line) => line.split('\t'))
    .map(([name, size, modified]) => ({ name, size: Number(size), modified }));
}
