import type { Readable } from 'node:stream';

export const STORE_NAMES = ['filesystem', 's3', 'database'] as const;
export type StoreName = (typeof STORE_NAMES)[number];

/** Both ends are included, as in HTTP. */
export interface ByteRange {
  start: number;
  end: number;
}

/**
 * Keeps bytes under keys. A key is a fresh UUID, is written once, and never changes.
 * Every method rejects with a StoreError when the store itself is at fault.
 */
export interface ContentStore {
  readonly name: StoreName;
  /**
   * Resolves once the bytes would survive a power cut. If `source` throws, rejects with that
   * same error. After any rejection nothing is readable under the key. The store may hold on to a
   * chunk after asking for the next, so `source` must not reuse its buffers. `expectedSize` lets a
   * store plan its parts: `source` may be any amount shorter, but only a few megabytes longer.
   */
  write(key: string, source: AsyncIterable<Uint8Array>, expectedSize?: number): Promise<void>;
  /**
   * Rejects as `missing`, before any byte flows, when the key is absent or its size is not `size`.
   * The stream fails rather than ends short. Destroying it frees all that it holds.
   */
  read(object: { key: string; size: number }, range?: ByteRange): Promise<Readable>;
  /** Null when the key is absent. */
  size(key: string): Promise<number | null>;
  /** Also removes what an interrupted `write` left behind. An absent key is no error. */
  remove(key: string): Promise<void>;
}

export interface Stores {
  /** Where new bytes go. */
  readonly current: ContentStore;
  /** The store that a blob's row names. Throws `unavailable` if it is not configured. */
  named(name: string): ContentStore;
}

export type StoreFault = 'missing' | 'unavailable' | 'full';

export class StoreError extends Error {
  override readonly name = 'StoreError';

  constructor(
    readonly fault: StoreFault,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** By name, because the server and Next's bundle each have their own copy of the class. */
export function isStoreError(error: unknown): error is StoreError {
  return error instanceof Error && error.name === 'StoreError';
}
