import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { promisify } from 'node:util';
import { connect } from '../s3/bucket';
import { cephIsInstalled, type Ceph } from './start-ceph';

/** For `describe.skipIf`. Never true in CI, where `createBucket` fails instead. */
export const withoutCeph = !cephIsInstalled && process.env.CI !== 'true';

/** The time limit for a hook or test that may be the one to start Ceph. */
export const CEPH_START_MS = 300_000;

async function sharedCeph(): Promise<Ceph> {
  if (!cephIsInstalled) throw new Error('Ceph is needed: install radosgw, ceph-base, ceph-mon and ceph-osd.');
  const offer = process.env.TEST_CEPH_OFFER;
  if (!offer) throw new Error('storage/testing/ceph-setup.ts must be among the global set-ups.');
  const response = await fetch(offer);
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

/** A new, empty bucket in the test run's Ceph. */
export async function createBucket() {
  process.env.AWS_EC2_METADATA_DISABLED = 'true';
  const { endpoint, credentials, configFile } = await sharedCeph();
  const Bucket = `test-${randomUUID()}`;
  const options = {
    bucket: Bucket,
    endpoint,
    credentials,
    region: 'us-east-1',
    forcePathStyle: true,
    maxBytes: 50 * 1024 ** 3,
  };
  const s3 = connect({ ...options, silenceMs: 60_000 });
  await s3.createBucket({ Bucket });
  const admin = (...args: string[]) => promisify(execFile)('radosgw-admin', ['-c', configFile, ...args]);

  return {
    s3,
    options,
    /** What a server needs to reach the bucket. `STORE` is left to the test. */
    env: {
      S3_BUCKET: Bucket,
      S3_ENDPOINT: endpoint,
      S3_REGION: options.region,
      S3_FORCE_PATH_STYLE: 'true',
      AWS_ACCESS_KEY_ID: credentials.accessKeyId,
      AWS_SECRET_ACCESS_KEY: credentials.secretAccessKey,
      AWS_EC2_METADATA_DISABLED: 'true',
    },
    /** The keys of all objects and unfinished multipart uploads. */
    async keys() {
      const { Contents = [] } = await s3.listObjectsV2({ Bucket });
      const { Uploads = [] } = await s3.listMultipartUploads({ Bucket });
      return [...Contents, ...Uploads].map(({ Key }) => Key!);
    },
    async limitTo(bytes: number) {
      const scope = ['--quota-scope', 'bucket', '--bucket', Bucket];
      await admin('quota', 'set', ...scope, '--max-size', String(bytes));
      await admin('quota', 'enable', ...scope);
    },
  };
}

export type TestBucket = Awaited<ReturnType<typeof createBucket>>;
