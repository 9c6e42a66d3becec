import { createHash } from 'node:crypto';
import type { CompletedPart, S3 } from '@aws-sdk/client-s3';
import { inBlocks } from '../in-blocks';
import { OneBehind } from '../one-behind';
import { s3Fault, type Address } from './bucket';
import { partSize } from './part-size';

/** The caller is waiting for its error. What is not cleaned up by then, `remove` finds later. */
const CLEAN_UP_MS = 5000;

/** A bucket with Object Lock refuses bytes without a digest, and MD5 is the one that every service knows. */
const withDigest = (Body: Buffer) => ({ Body, ContentMD5: createHash('md5').update(Body).digest('base64') });

/** One request for what fits in a part; else a multipart upload, each part sent while the next arrives. */
export async function writeObject(
  s3: S3,
  address: Address,
  source: AsyncIterable<Uint8Array>,
  expectedBytes: number,
): Promise<void> {
  const partBytes = partSize(expectedBytes);
  const sends = new OneBehind();
  const Parts: CompletedPart[] = [];
  let UploadId: string | undefined;
  let mayExist = false;

  async function sendPart(Body: Buffer, PartNumber: number): Promise<void> {
    UploadId ??= (await s3.createMultipartUpload(address)).UploadId;
    const { ETag } = await s3.uploadPart({ ...address, UploadId, PartNumber, ...withDigest(Body) });
    Parts.push({ ETag, PartNumber });
  }

  try {
    for await (const { bytes, index, last } of inBlocks(source, () => partBytes)) {
      if (index === 0 && last) {
        mayExist = true;
        await s3.putObject({ ...address, ...withDigest(bytes) }).catch(s3Fault);
        return;
      }
      await sends.start(() => sendPart(bytes, index + 1).catch(s3Fault));
    }
    await sends.finish();
    mayExist = true;
    await s3.completeMultipartUpload({ ...address, UploadId, MultipartUpload: { Parts } }).catch(s3Fault);
  } catch (error) {
    // A part that is still on its way could outlive the abort.
    await sends.settle();
    const limit = { abortSignal: AbortSignal.timeout(CLEAN_UP_MS) };
    if (UploadId) await s3.abortMultipartUpload({ ...address, UploadId }, limit).catch(() => {});
    // S3 may have stored the object and only its answer been lost.
    if (mayExist) await s3.deleteObject(address, limit).catch(() => {});
    throw error;
  }
}
