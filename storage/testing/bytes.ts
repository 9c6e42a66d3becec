import { createCipheriv, createHash } from 'node:crypto';
import { existsSync, readdirSync, readlinkSync } from 'node:fs';

export const MIB = 1024 * 1024;

export const sha256 = (bytes: Uint8Array) => createHash('sha256').update(bytes).digest('hex');

const noiseFrom = (seed: unknown) =>
  createCipheriv(
    'aes-128-ctr',
    Buffer.from(sha256(Buffer.from(String(seed))), 'hex').subarray(16),
    Buffer.alloc(16),
  );

/** Bytes that never repeat, so that a piece in the wrong place shows. The same for the same seed. */
export const noise = (length: number, seed: unknown = length) => noiseFrom(seed).update(Buffer.alloc(length));

/** `noise`, without holding it in memory. */
export async function* noiseStream(length: number, seed: unknown = length) {
  const cipher = noiseFrom(seed);
  const zeros = Buffer.alloc(MIB);
  for (let left = length; left > 0; left -= MIB) yield cipher.update(zeros.subarray(0, Math.min(left, MIB)));
}

/** The default size divides no store's block. */
export async function* inPieces(bytes: Buffer, size = 65_521) {
  for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
}

export async function digestOf(chunks: AsyncIterable<Uint8Array>) {
  const hash = createHash('sha256');
  let length = 0;
  for await (const chunk of chunks) {
    hash.update(chunk);
    length += chunk.length;
  }
  return { sha256: hash.digest('hex'), length };
}

export function fileNamesUnder(folder: string): string[] {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => entry.name);
}

/** What a process has open, where the system tells (Linux). */
export function openHandles(pid = process.pid): string[] {
  const folder = `/proc/${pid}/fd`;
  return (existsSync(folder) ? readdirSync(folder) : []).flatMap((fd) => {
    try {
      return [readlinkSync(`${folder}/${fd}`)];
    } catch {
      return [];
    }
  });
}
