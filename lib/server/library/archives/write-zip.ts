import { pipeline } from 'node:stream';
import { crc32, createDeflateRaw } from 'node:zlib';
import { dataDescriptor, directoryRecord, endRecords, localHeader, type Entry } from './zip-records';

const CHUNK_BYTES = 256 * 1024;
const RECORDS_AT_ONCE = 500;

export interface ZipItem {
  /** A folder's ends in a slash. */
  path: string;
  modified: Date;
  content?: { bytes: AsyncIterable<Uint8Array> | Iterable<Uint8Array>; size: number; compress: boolean };
}

/** Yields the entry's packed bytes, and fills in their size and CRC. */
async function* packed(entry: Entry, { bytes, size, compress }: NonNullable<ZipItem['content']>) {
  async function* checked() {
    let seen = 0;
    for await (const chunk of bytes) {
      if (chunk.length === 0) continue;
      seen += chunk.length;
      entry.crc = crc32(chunk, entry.crc);
      yield chunk;
    }
    if (seen !== size) throw new Error(`${entry.path.toString()} has ${seen} bytes instead of ${size}.`);
  }
  if (size === 0) return yield* checked();

  // Level 0 only copies the bytes into blocks, and adds five bytes to each.
  const deflate = createDeflateRaw({ level: compress ? 1 : 0, chunkSize: Math.min(size + 64, CHUNK_BYTES) });
  // A failure destroys `deflate`, and so ends this loop with it.
  for await (const chunk of pipeline(checked, deflate, () => {}) as AsyncIterable<Buffer>) {
    entry.packedSize += chunk.length;
    yield chunk;
  }
  yield dataDescriptor(entry);
}

/** A ZIP that can be read from its start, as a stream, or from its end. An item is asked for when the last is out. */
export async function* writeZip(
  items: AsyncIterable<ZipItem> | Iterable<ZipItem>,
): AsyncGenerator<Uint8Array> {
  const directory: Buffer[] = [];
  let offset = 0;
  function counted(bytes: Uint8Array) {
    offset += bytes.length;
    return bytes;
  }

  for await (const { path, modified, content } of items) {
    const entry = {
      path: Buffer.from(path),
      modified,
      size: content?.size ?? 0,
      packedSize: 0,
      crc: 0,
      offset,
    };
    yield counted(localHeader(entry));
    if (content) for await (const chunk of packed(entry, content)) yield counted(chunk);
    directory.push(directoryRecord(entry));
  }

  const start = offset;
  for (let first = 0; first < directory.length; first += RECORDS_AT_ONCE)
    yield counted(Buffer.concat(directory.slice(first, first + RECORDS_AT_ONCE)));
  yield endRecords(directory.length, start, offset);
}
