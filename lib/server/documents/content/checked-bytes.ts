import { createHash } from 'node:crypto';
import { isStoreError, StoreError, type Stores } from '@/storage/content-store';
import type { Blob } from './blob';

export interface Digest {
  sha256: string;
  size: number;
}

export type HashedBlob = Blob & Digest;

/** Bytes that are gone or wrong, as opposed to out of reach for now. */
function isDamage(error: unknown): error is StoreError {
  return isStoreError(error) && error.fault === 'missing';
}

/** Passes the bytes on, and fails as `missing` in place of ending if they are not the expected ones. */
export async function* checkedBytes(
  open: () => Promise<AsyncIterable<Uint8Array>>,
  expected: Digest,
): AsyncGenerator<Uint8Array> {
  const hash = createHash('sha256');
  for await (const chunk of await open()) {
    hash.update(chunk);
    yield chunk;
  }
  const found = hash.digest('hex');
  if (found !== expected.sha256)
    throw new StoreError('missing', `The bytes have changed: their SHA-256 is now ${found}.`);
}

export function readChecked(stores: Stores, object: Digest & { store: string; key: string }) {
  return checkedBytes(() => stores.named(object.store).read(object), object);
}

/** Reads to the end. Resolves to what is wrong with the bytes, or null; rejects if they are out of reach. */
export async function findDamage(bytes: AsyncIterable<Uint8Array>): Promise<string | null> {
  return damageIn(async () => {
    for await (const chunk of bytes) void chunk;
  });
}

/** Resolves to the damage that stopped `work`, or null if it finished. Other failures reject. */
export function damageIn(work: () => Promise<unknown>): Promise<string | null> {
  return work().then(
    () => null,
    (error: unknown) => (isDamage(error) ? error.message : Promise.reject(error)),
  );
}
