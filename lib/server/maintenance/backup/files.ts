import { createHash } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { pipeline, Readable } from 'node:stream';
import { pipeline as pipeThrough } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';

/** A new file that only its owner can read, flushed to the disk. Its name is durable once its folder is synced. */
export function writeDurably(
  file: string,
  source: string | AsyncIterable<string | Uint8Array>,
): Promise<void> {
  const options = { flags: 'wx', mode: 0o600, flush: true };
  return pipeThrough(Readable.from(source, { objectMode: false }), createWriteStream(file, options));
}

/** Resolves to the SHA-256 of the file. */
export async function writeGzipped(file: string, text: AsyncIterable<string>): Promise<string> {
  const hash = createHash('sha256');
  await pipeThrough(text, createGzip({ level: 3 }), (zipped: AsyncIterable<Buffer>) =>
    writeDurably(
      file,
      (async function* () {
        for await (const chunk of zipped) {
          hash.update(chunk);
          yield chunk;
        }
      })(),
    ),
  );
  return hash.digest('hex');
}

export async function hashOfFile(file: string): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(file)) hash.update(chunk as Buffer);
  return hash.digest('hex');
}

/** Splits at line feeds alone: `readline` also splits at characters that JSON leaves unescaped. */
export async function* linesOf(file: string): AsyncGenerator<string> {
  const bytes = createReadStream(file);
  // A failure of either stream shows in the loop below.
  const text = file.endsWith('.gz') ? pipeline(bytes, createGunzip(), () => {}) : bytes;
  let rest = '';
  for await (const chunk of text.setEncoding('utf8')) {
    const lines = (chunk as string).split('\n');
    lines[0] = rest + lines[0];
    rest = lines.pop()!;
    yield* lines;
  }
  if (rest) yield rest;
}
