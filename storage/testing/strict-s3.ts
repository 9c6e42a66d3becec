import { createHash, randomUUID } from 'node:crypto';
import http from 'node:http';
import { buffer } from 'node:stream/consumers';
import { listenOnLoopback } from './ports';

const BUCKET = 'strict';
const md5 = (bytes: Buffer) => createHash('md5').update(bytes).digest('base64');

interface Answer {
  status: number;
  body?: Buffer | string;
}

const refusal = (status: number, code: string) => ({ status, body: `<Error><Code>${code}</Code></Error>` });

/**
 * A stand-in for S3 that keeps the rules in which other services are stricter than Ceph:
 * - Google Cloud Storage answers 404 to deleting a missing key, and 403 while an object is retained.
 * - An AWS bucket with Object Lock retention needs a digest of every object and part.
 * - Cloudflare R2 needs all parts but the last to be equal, and the last to be no larger.
 */
export async function startStrictS3() {
  const objects = new Map<string, Buffer>();
  const uploads = new Map<string, Buffer[]>();
  const state = {
    objects,
    /** Keys that cannot be deleted. */
    retained: new Set<string>(),
    /** The sizes of each completed upload's parts, by key. */
    partSizes: new Map<string, number[]>(),
    /** Every key that a request has named. */
    asked: new Set<string>(),
    refusesAll: false,
  };

  function complete(key: string, parts: Buffer[]): Answer {
    const sizes = parts.map((part) => part.length);
    if (new Set(sizes.slice(0, -1)).size > 1 || sizes.at(-1)! > sizes[0]!) return refusal(400, 'InvalidPart');
    objects.set(key, Buffer.concat(parts));
    state.partSizes.set(key, sizes);
    return { status: 200, body: '<CompleteMultipartUploadResult></CompleteMultipartUploadResult>' };
  }

  function answer({ method, url, headers }: http.IncomingMessage, bytes: Buffer): Answer {
    const { pathname, searchParams: query } = new URL(url!, 'http://127.0.0.1');
    const [, bucket, key = ''] = pathname.split('/');
    const parts = uploads.get(query.get('uploadId') ?? '');
    state.asked.add(query.get('prefix') ?? key);
    if (state.refusesAll) return refusal(403, 'AccessDenied');
    if (bucket !== BUCKET) return refusal(404, 'NoSuchBucket');
    if (!key) return { status: 200, body: '<ListMultipartUploadsResult></ListMultipartUploadsResult>' };
    if (query.has('uploadId') && !parts) return refusal(404, 'NoSuchUpload');

    if (method === 'PUT') {
      if (!headers['content-md5']) return refusal(400, 'InvalidRequest');
      if (headers['content-md5'] !== md5(bytes)) return refusal(400, 'BadDigest');
      if (parts) parts[Number(query.get('partNumber')) - 1] = bytes;
      else objects.set(key, bytes);
      return { status: 200 };
    }
    if (method === 'POST') {
      if (parts) return complete(key, parts);
      const id = randomUUID();
      uploads.set(id, []);
      const body = `<InitiateMultipartUploadResult><UploadId>${id}</UploadId></InitiateMultipartUploadResult>`;
      return { status: 200, body };
    }
    if (method === 'DELETE') {
      if (state.retained.has(key)) return refusal(403, 'RetentionPolicyNotMet');
      const existed = parts ? uploads.delete(query.get('uploadId')!) : objects.delete(key);
      return existed ? { status: 204 } : refusal(404, 'NoSuchKey');
    }
    return objects.has(key) ? { status: 200, body: objects.get(key) } : refusal(404, 'NoSuchKey');
  }

  const server = http.createServer((request, response) => {
    buffer(request).then(
      (bytes) => {
        const { status, body = '' } = answer(request, bytes);
        response.writeHead(status, { etag: `"${md5(bytes)}"`, 'content-length': Buffer.byteLength(body) });
        response.end(body);
      },
      () => response.destroy(),
    );
  });
  const endpoint = `http://127.0.0.1:${await listenOnLoopback(server)}`;
  const credentials = { accessKeyId: 'key', secretAccessKey: 'secret' };

  return Object.assign(state, {
    options: {
      bucket: BUCKET,
      endpoint,
      credentials,
      region: 'auto',
      forcePathStyle: true,
      maxBytes: 2 ** 30,
    },
    env: {
      S3_BUCKET: BUCKET,
      S3_ENDPOINT: endpoint,
      S3_REGION: 'auto',
      S3_FORCE_PATH_STYLE: 'true',
      AWS_ACCESS_KEY_ID: credentials.accessKeyId,
      AWS_SECRET_ACCESS_KEY: credentials.secretAccessKey,
      AWS_EC2_METADATA_DISABLED: 'true',
    },
    close: () => server.close().closeAllConnections(),
  });
}
