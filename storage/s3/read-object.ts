import type { Readable } from 'node:stream';
import type { S3 } from '@aws-sdk/client-s3';
import { StoreError, type ByteRange } from '../content-store';
import { assertSize, missingObject, objectStream, wholeOrPart } from '../object-stream';
import { nameOf, s3Fault, type Address } from './bucket';

export async function readObject(
  s3: S3,
  address: Address,
  size: number,
  range?: ByteRange,
): Promise<Readable> {
  const key = address.Key;
  const { start, end } = wholeOrPart(size, range);

  async function request(from: number) {
    const Range = from === 0 && end === size - 1 ? undefined : `bytes=${from}-${end}`;
    const answer = await s3.getObject({ ...address, Range }).catch((error: unknown) => {
      if (nameOf(error) === 'NoSuchKey') throw missingObject(key);
      if (nameOf(error) === 'InvalidRange')
        throw new StoreError('missing', `The stored object ${key} is shorter than it was written.`);
      return s3Fault(error);
    });
    // An error before the first read waits for that read, instead of ending the process.
    const body = (answer.Body as Readable).on('error', () => {});
    try {
      if (Range && !answer.ContentRange) throw new StoreError('unavailable', 'The S3 store ignores ranges.');
      assertSize({ key, size }, Number(answer.ContentRange?.split('/')[1] ?? answer.ContentLength));
    } catch (error) {
      body.destroy();
      throw error;
    }
    return { body, chunks: body[Symbol.asyncIterator]() as AsyncIterator<Buffer, undefined> };
  }

  let answer = await request(start);
  let failedAt: number | undefined;

  async function read(position: number): Promise<Buffer | undefined> {
    try {
      return (await answer.chunks.next()).value;
    } catch (error) {
      // S3 hangs up on a download whose client pauses. Ask again, unless that was just tried in vain.
      if (failedAt === position || stream.destroyed) return s3Fault(error);
      failedAt = position;
      answer = await request(position);
      return read(position);
    }
  }

  const stream = objectStream(
    key,
    { start, end },
    {
      read,
      async release() {
        // A body that has all arrived is drained instead, which keeps its connection for the next request.
        if ((answer.body as { complete?: boolean }).complete) await answer.chunks.next().catch(() => {});
        answer.body.destroy();
      },
    },
  );
  return stream;
}
