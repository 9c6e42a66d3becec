import type { ContentStore } from '../content-store';
import { connect, nameOf, s3Fault, type S3Options } from './bucket';
import { readObject } from './read-object';
import { writeObject } from './write-object';

/** One object per key, at the top of the bucket. */
export function s3Store(options: S3Options): ContentStore {
  const s3 = connect(options);
  const Bucket = options.bucket;

  /** AWS deletes a missing key in silence, but Google Cloud Storage answers 404. */
  async function unlessGone(error: unknown): Promise<void> {
    if (nameOf(error) === 'NoSuchKey' || nameOf(error) === 'NoSuchUpload') return;
    if (nameOf(error) !== 'NotFound') throw error;
    // A 404 that names no cause could also mean the bucket.
    await s3.headBucket({ Bucket });
  }

  async function abortUnfinished(Key: string): Promise<void> {
    const { Uploads = [] } = await s3.listMultipartUploads({ Bucket, Prefix: Key });
    for (const { UploadId } of Uploads.filter((upload) => upload.Key === Key))
      await s3.abortMultipartUpload({ Bucket, Key, UploadId }).catch(unlessGone);
  }

  return {
    name: 's3',
    write: (Key, source, expectedSize = options.maxBytes) =>
      writeObject(s3, { Bucket, Key }, source, expectedSize),
    read: ({ key, size }, range) => readObject(s3, { Bucket, Key: key }, size, range),

    async size(Key) {
      try {
        return (await s3.headObject({ Bucket, Key })).ContentLength ?? 0;
      } catch (error) {
        if (nameOf(error) !== 'NotFound') s3Fault(error);
        // HEAD answers alike for an absent key and an absent bucket, and only the first is a loss.
        await s3.headBucket({ Bucket }).catch(s3Fault);
        return null;
      }
    },

    async remove(Key) {
      await abortUnfinished(Key).catch(s3Fault);
      await s3.deleteObject({ Bucket, Key }).catch(unlessGone).catch(s3Fault);
    },
  };
}
