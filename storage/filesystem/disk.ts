import fs from 'node:fs';
import { mkdir } from 'node:fs/promises';
import path from 'node:path';
import { promisify } from 'node:util';
import { StoreError } from '../content-store';

// Plain descriptors, because a FileHandle costs more per call and every small upload makes several.
export const open = promisify(fs.open);
export const close = promisify(fs.close);
export const read = promisify(fs.read);
export const fdatasync = promisify(fs.fdatasync);
const fsync = promisify(fs.fsync);
const writev = promisify(fs.writev);

/**
 * For a descriptor with nothing left to write, where closing neither waits for the disk nor can lose
 * anything. Handing it to a thread would cost more than the call.
 */
export function closeQuietly(fd: number): void {
  try {
    fs.closeSync(fd);
  } catch {
    // The descriptor is released all the same.
  }
}

/** Opening a file has fetched its size, so this does not wait for the disk either. */
export function sizeOf(fd: number): number {
  try {
    return fs.fstatSync(fd).size;
  } catch (error) {
    return diskFault(error);
  }
}

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Names the cause but not the path, since callers of the API may read it. */
export function diskFault(cause: unknown): never {
  const code = codeOf(cause) ?? 'unknown error';
  if (['ENOSPC', 'EDQUOT', 'EFBIG'].includes(code))
    throw new StoreError('full', `The content folder's disk has no room (${code}).`, { cause });
  throw new StoreError('unavailable', `The content folder cannot be used (${code}).`, { cause });
}

export function nullIfAbsent(error: unknown): null {
  return codeOf(error) === 'ENOENT' ? null : diskFault(error);
}

/** A disk that is filling up takes part of a write without an error; the next attempt reports it. */
export async function writeAll(fd: number, chunks: Uint8Array[], length: number): Promise<void> {
  const { bytesWritten } = await writev(fd, chunks);
  if (bytesWritten < length)
    await writeAll(fd, [Buffer.concat(chunks).subarray(bytesWritten)], length - bytesWritten);
}

/** Makes the folder's list of names durable. */
export async function syncFolder(folder: string): Promise<void> {
  // Windows cannot open a folder for this, and NTFS journals names by itself.
  if (process.platform === 'win32') return;
  const fd = await open(folder, 'r');
  try {
    await fsync(fd);
  } finally {
    closeQuietly(fd);
  }
}

/**
 * Syncs the parent even if the folder was there: whoever made it may have died before doing so.
 */
export async function makeDurableFolder(folder: string): Promise<void> {
  const topmost = (await mkdir(folder, { recursive: true, mode: 0o700 })) ?? folder;
  for (let made = folder; made.length >= topmost.length; made = path.dirname(made))
    await syncFolder(path.dirname(made));
}
