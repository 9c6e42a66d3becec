import { Readable } from 'node:stream';
import { StoreError, type ByteRange } from './content-store';

export interface ObjectReader {
  /** The bytes from `position`, at most `wanted` of them. Nothing means that the object has ended. */
  read(position: number, wanted: number): Promise<Uint8Array | undefined>;
  /** Called once, when no `read` is under way. */
  release?(): Promise<void>;
}

export function wholeOrPart(size: number, range?: ByteRange): ByteRange {
  return range ?? { start: 0, end: size - 1 };
}

export function missingObject(key: string): StoreError {
  return new StoreError('missing', `The stored object ${key} is missing.`);
}

/** Throws `missing` unless the store holds the object at the size that was recorded for it. */
export function assertSize(object: { key: string; size: number }, found: number | null): void {
  if (found === null) throw missingObject(object.key);
  if (found !== object.size)
    throw new StoreError(
      'missing',
      `The stored object ${object.key} has ${found} bytes where ${object.size} were written.`,
    );
}

/** Streams exactly the range, one read ahead of its consumer, or fails. */
export function objectStream(key: string, { start, end }: ByteRange, reader: ObjectReader): Readable {
  let position = start;
  let reading: Promise<unknown> = Promise.resolve();

  async function advance(stream: Readable): Promise<void> {
    if (position <= end) {
      const bytes = await reader.read(position, end - position + 1);
      if (!bytes?.length)
        throw new StoreError('missing', `The stored object ${key} ends early, at byte ${position}.`);
      position += bytes.length;
      stream.push(bytes);
    }
    if (position > end) stream.push(null);
  }

  return new Readable({
    read() {
      reading = advance(this).catch((error: Error) => this.destroy(error));
    },
    destroy(error, done) {
      const finish = () => done(error);
      reading.then(() => reader.release?.()).then(finish, finish);
    },
  });
}
