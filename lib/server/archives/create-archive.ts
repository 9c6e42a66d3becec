import type { PassThrough, Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { ZipFile } from 'yazl';
import type { ArchiveChoice } from '@/lib/contracts/archives';
import { findDownload } from '../content/find-download';
import type { Context } from '../context';
import { isProblem } from '../problem';
import { planArchive, type ArchivePlan } from './plan-archive';

/** Most other types are compressed already. */
const SHRINKS = /^text\/|[/+](json|xml)\b/;

function reasonToLeaveOut(error: unknown): string {
  if (isProblem(error, 'no_content')) return 'it has no content';
  if (isProblem(error, 'not_found')) return 'it was deleted or moved during the download';
  throw error;
}

/** One file is open at a time, and the next only once the reader has taken it. */
async function fill(context: Context, zip: ZipFile, { directories }: ArchivePlan, signal: AbortSignal) {
  for (const { path } of directories) if (path) zip.addEmptyDirectory(path);

  const leftOut: string[] = [];
  for (const { path, nameFor, members } of directories) {
    for await (const { id, name, modified } of members()) {
      signal.throwIfAborted();
      const download = await findDownload(context, context.actor, id).catch(reasonToLeaveOut);
      if (typeof download === 'string') {
        leftOut.push(`${path}${name || `File ${id}`}: ${download}.\r\n`);
        continue;
      }
      const bytes = await download.open();
      try {
        const compressionLevel = SHRINKS.test(download.mimeType) ? 1 : 0;
        zip.addReadStream(bytes, path + nameFor(download.filename), {
          size: download.size,
          mtime: modified,
          compressionLevel,
        });
        await finished(bytes, { signal });
      } finally {
        bytes.destroy();
      }
    }
  }
  if (leftOut.length > 0)
    zip.addBuffer(Buffer.from(leftOut.join('')), directories[0].nameFor('Not included.txt'));
  zip.end();
}

/** A ZIP as a stream, which fails rather than ends when a file cannot be read. */
export async function createArchive(
  context: Context,
  choice: ArchiveChoice,
): Promise<{ filename: string; bytes: Readable }> {
  const plan = await planArchive(context, choice);
  const zip = new ZipFile();
  const bytes = zip.outputStream as PassThrough;
  const reading = new AbortController();
  const fail = (error: Error) => void bytes.destroy(error);
  bytes.once('close', () => reading.abort());
  zip.on('error', fail);
  fill(context, zip, plan, reading.signal).catch(fail);
  return { filename: plan.filename, bytes };
}
