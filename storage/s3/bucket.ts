import { S3, type S3ClientConfig } from '@aws-sdk/client-s3';
import { StoreError } from '../content-store';

export interface S3Options {
  bucket: string;
  endpoint?: string;
  region?: string;
  forcePathStyle?: boolean;
  /** The largest object of unknown size that must fit into S3's 10,000 parts. */
  maxBytes: number;
  /** Unset, the AWS SDK looks in its usual places. */
  credentials?: S3ClientConfig['credentials'];
  /** How long S3 may stay silent, on each of three attempts. */
  silenceMs?: number;
}

/** Where one object lies, in the shape that the SDK's calls take. */
export interface Address {
  Bucket: string;
  Key: string;
}

export function connect(options: S3Options): S3 {
  const { silenceMs = 15_000 } = options;
  // Every download keeps a socket, so under the SDK's limit of 50 slow clients would stop all others.
  const agent = { keepAlive: true, maxSockets: Infinity };
  let region: Promise<string> | undefined;
  return new S3({
    endpoint: options.endpoint,
    region: options.region ?? (() => (region ??= new S3({}).config.region().catch(() => 'us-east-1'))),
    forcePathStyle: options.forcePathStyle,
    credentials: options.credentials,
    // Many S3 services reject the SDK's newer checksums. The signature covers each body's SHA-256 anyway.
    requestChecksumCalculation: 'WHEN_REQUIRED',
    responseChecksumValidation: 'WHEN_REQUIRED',
    expectContinueHeader: false,
    maxAttempts: 3,
    requestHandler: {
      connectionTimeout: Math.min(silenceMs, 5000),
      socketTimeout: silenceMs,
      httpAgent: agent,
      httpsAgent: agent,
    },
  });
}

interface S3Failure {
  name?: string;
  code?: string;
  $metadata?: { httpStatusCode?: number };
}

export const nameOf = (error: unknown) => (error as S3Failure).name;

const NO_ROOM = ['QuotaExceeded', 'InsufficientCapacity', 'XMinioAdminBucketQuotaExceeded'];

export function s3Fault(cause: unknown): never {
  const { name = 'Error', code = name, $metadata } = cause as S3Failure;
  if (NO_ROOM.includes(name) || $metadata?.httpStatusCode === 507)
    throw new StoreError('full', `The S3 store has no room (${code}).`, { cause });
  throw new StoreError('unavailable', `The S3 store cannot be used (${code}).`, { cause });
}
