import { createHash } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { mkdir, rename, rm, stat, utimes } from 'node:fs/promises';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Client, FileVersion } from '@/lib/client';
import { chunksOf } from '@/lib/client/transport/content';
import { randomKey } from '@/lib/client/transport/random-key';
import { downloadName } from '@/lib/contracts/download-name';
import { sha256Of } from './local-files';
import type { Task } from './transfer';

const MAX_NAME_BYTES = 240;
const MAX_RESUMES = 5;
const FORBIDDEN = process.platform === 'win32' ? /[\p{Cc}/\\:*?"<>|]/gu : /[\p{Cc}/]/gu;

/** A name from the server as one segment of a local path, whatever it holds. */
export function localName(name: string, suffix = ''): string {
  const safe = name.replace(FORBIDDEN, '_').replace(/^\.{0,2}$/, '_');
  const extension = /(?<=.)\.\w{1,10}$/.exec(safe)?.[0] ?? '';
  const stem = [...safe.slice(0, safe.length - extension.length)];
  while (Buffer.byteLength(stem.join('') + suffix + extension) > MAX_NAME_BYTES) stem.pop();
  return stem.join('') + suffix + extension;
}

/** Where one document goes: to `destination`, or into it if that is a folder. */
export async function targetFor(file: FileVersion, destination = '.'): Promise<string> {
  const isFolder = /[/\\]$/.test(destination) || (await stat(destination).catch(() => null))?.isDirectory();
  return isFolder ? path.join(destination, localName(downloadName(file))) : destination;
}

/** The version's bytes. It picks up where a broken connection left off, and throws at the end unless they are right. */
export async function* verifiedBytes(client: Client, file: FileVersion, report?: (bytes: number) => void) {
  const hash = createHash('sha256');
  let received = 0;
  for (let resumes = 0; resumes === 0 || received < (file.contentLength ?? 0); resumes++) {
    if (resumes > MAX_RESUMES) throw new Error('The download kept breaking off.');
    const { body } = await client.getContent(file.id, received > 0 ? { range: { start: received } } : {});
    try {
      for await (const chunk of body ? chunksOf(body) : []) {
        hash.update(chunk);
        received += chunk.length;
        report?.(received);
        yield chunk;
      }
    } catch (error) {
      // That is how fetch reports a connection that broke.
      if (!(error instanceof TypeError)) throw error;
    }
  }
  if (hash.digest('hex') !== file.sha256)
    throw new Error(
      "The bytes do not match the version's SHA-256. If someone has just changed it, try again.",
    );
}

/** The target appears whole or not at all, and a different file there is replaced only by `force`. */
export function downloadTask(client: Client, file: FileVersion, target: string, force = false): Task {
  async function run(report: (bytes: number) => void): ReturnType<Task['run']> {
    if (file.sha256 === null) return { status: 'skipped', reason: 'It has no content.', file };
    const existing = await stat(target).catch(() => null);
    if (existing && !existing.isFile()) throw new Error('Something other than a file has this name.');
    if (existing?.size === file.contentLength && (await sha256Of(createReadStream(target))) === file.sha256)
      return { status: 'unchanged', file };
    if (existing && !force) throw new Error('A different file is there already. --force replaces it.');

    const draft = path.join(path.dirname(target), `.strongroom-${randomKey()}.part`);
    await mkdir(path.dirname(target), { recursive: true });
    try {
      await pipeline(verifiedBytes(client, file, report), createWriteStream(draft, { flags: 'wx' }));
      await utimes(draft, new Date(), new Date(file.modified));
      await rename(draft, target);
    } finally {
      await rm(draft, { force: true });
    }
    return { status: 'downloaded', file };
  }
  return { path: target, size: file.contentLength ?? 0, run };
}
