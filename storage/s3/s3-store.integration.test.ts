import { randomUUID } from 'node:crypto';
import { describe, expect, onTestFinished, test } from 'vitest';
import { digestOf, inPieces, MIB, noise, sha256 } from '../testing/bytes';
import { CEPH_START_MS, createBucket, withoutCeph } from '../testing/ceph';
import { startRelay } from '../testing/relay';
import { storeContract } from '../testing/store-contract';
import { MAX_PARTS, partSize } from './part-size';
import { s3Store } from './s3-store';

const GIB = 1024 * MIB;
const LARGE = noise(40 * MIB);
const unavailable = { name: 'StoreError', fault: 'unavailable' };

async function behindRelay(options = {}) {
  const bucket = await createBucket();
  const relay = await startRelay(new URL(bucket.options.endpoint).port);
  onTestFinished(relay.close);
  return { bucket, relay, store: s3Store({ ...bucket.options, endpoint: relay.url, ...options }) };
}

/** Requests under way in this process: sockets that idle in an agent's pool are unreferenced. */
function busySockets(port) {
  return process._getActiveHandles().filter((handle) => handle.remotePort === port && handle._httpMessage)
    .length;
}

describe('S3 part sizes', () => {
  test.each([1, 50 * GIB, 78 * GIB + 1, 500 * GIB, 5120 * GIB])(
    'an upload of about %i bytes fits into legal parts',
    (size) => {
      expect(partSize(size) * MAX_PARTS).toBeGreaterThanOrEqual(size + 100 * MIB);
      expect(partSize(size)).toBeGreaterThanOrEqual(5 * MIB);
      expect(partSize(size)).toBeLessThanOrEqual(5 * GIB);
    },
  );

  test('the two parts in memory are small up to 77 GiB, and legal at any limit', () => {
    expect(partSize(77 * GIB)).toBe(8 * MIB);
    expect(partSize(Number.MAX_SAFE_INTEGER)).toBeLessThanOrEqual(5 * GIB);
  });
});

describe.skipIf(withoutCeph)('the S3 store, on Ceph', { timeout: CEPH_START_MS }, () => {
  describe('keeps the contract', () =>
    storeContract(async () => {
      const { bucket, relay, store } = await behindRelay();
      return {
        store,
        traces: bucket.keys,
        held: async () => busySockets(relay.port),
        shorten: (Key, size) =>
          bucket.s3.putObject({ Bucket: bucket.options.bucket, Key, Body: noise(size) }),
        async takeDown() {
          relay.cut();
          return relay.mend;
        },
        async nearlyFull() {
          const small = await createBucket();
          await small.limitTo(MIB);
          return { store: s3Store(small.options), traces: small.keys };
        },
        close() {},
      };
    }));

  test('a wrong secret or bucket is unavailable, with its cause, and never a missing object', async () => {
    const { options } = await createBucket();
    const object = { key: randomUUID(), size: 1 };
    for (const [wrong, cause] of [
      [{ credentials: { ...options.credentials, secretAccessKey: 'wrong' } }, 'SignatureDoesNotMatch'],
      [{ bucket: 'no-such-bucket' }, 'NoSuchBucket'],
    ]) {
      const store = s3Store({ ...options, ...wrong });
      await expect(store.read(object)).rejects.toMatchObject({
        ...unavailable,
        message: expect.stringContaining(cause),
      });
      await expect(store.size(object.key)).rejects.toMatchObject(unavailable);
    }
  });

  test('a bucket with Object Lock retention takes objects and parts, and lets them be removed', async () => {
    const { s3, options } = await createBucket();
    const Bucket = `locked-${randomUUID()}`;
    await s3.createBucket({ Bucket, ObjectLockEnabledForBucket: true });
    const Rule = { DefaultRetention: { Mode: 'COMPLIANCE', Days: 1 } };
    await s3.putObjectLockConfiguration({
      Bucket,
      ObjectLockConfiguration: { ObjectLockEnabled: 'Enabled', Rule },
    });
    const store = s3Store({ ...options, bucket: Bucket });
    for (const bytes of [noise(10), LARGE.subarray(0, 9 * MIB)]) {
      const object = { key: randomUUID(), size: bytes.length };
      await store.write(object.key, inPieces(bytes));
      expect((await digestOf(await store.read(object))).sha256).toBe(sha256(bytes));
      await store.remove(object.key);
      expect(await store.size(object.key)).toBeNull();
    }
  });

  test('a part whose connection breaks is sent again', async () => {
    const { relay, store } = await behindRelay();
    const object = { key: randomUUID(), size: LARGE.length };
    relay.dropAfter(12 * MIB);
    await store.write(object.key, inPieces(LARGE));
    expect(relay.sent()).toBeGreaterThan(LARGE.length + MIB);
    expect((await digestOf(await store.read(object))).sha256).toBe(sha256(LARGE));
  });

  test('S3 going away in mid-upload fails it, and removing later frees its parts', async () => {
    const { bucket, relay, store } = await behindRelay();
    const key = randomUUID();
    async function* source() {
      yield* inPieces(LARGE.subarray(0, 20 * MIB));
      relay.cut();
      yield* inPieces(LARGE);
    }
    await expect(store.write(key, source())).rejects.toMatchObject(unavailable);
    expect(await bucket.keys()).toEqual([key]);
    relay.mend();
    await store.remove(key);
    expect(await bucket.keys()).toEqual([]);
  });

  test('an S3 that takes requests and never answers is given up on', async () => {
    const { relay, store } = await behindRelay({ silenceMs: 100 });
    relay.silence();
    await expect(store.write(randomUUID(), inPieces(LARGE))).rejects.toMatchObject(unavailable);
    await expect(store.read({ key: randomUUID(), size: 1 })).rejects.toMatchObject(unavailable);
  });

  test('a download carries on when S3 hangs up on it, and fails if S3 stays away', async () => {
    const { relay, store } = await behindRelay();
    const object = { key: randomUUID(), size: LARGE.length };
    await store.write(object.key, inPieces(LARGE));
    async function* interrupted(interrupt) {
      let count = 0;
      for await (const chunk of await store.read(object)) {
        if (++count === 3) interrupt();
        yield chunk;
      }
    }
    expect((await digestOf(interrupted(relay.drop))).sha256).toBe(sha256(LARGE));
    await expect(digestOf(interrupted(relay.cut))).rejects.toMatchObject(unavailable);
  });
});
