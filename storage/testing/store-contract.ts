import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';
import fc from 'fast-check';
import { afterEach, beforeEach, expect, test } from 'vitest';
import type { ContentStore } from '../content-store';
import { digestOf, inPieces, MIB, noise, sha256 } from './bytes';

/** A fresh, empty store, and the means to look behind it and to break it. */
export interface StoreUnderTest {
  store: ContentStore;
  /** Every key of which anything at all is stored, finished or not. */
  traces(): Promise<string[]>;
  /** How many files or connections are held for reads and writes under way. */
  held(): Promise<number>;
  /** Cuts an object short behind the store's back. */
  shorten(key: string, size: number): Promise<unknown>;
  /** Resolves to the means of bringing it back. */
  takeDown(): Promise<() => unknown>;
  /** The same store with room for about a megabyte; nothing if this system cannot make one. */
  nearlyFull(): Promise<Pick<StoreUnderTest, 'store' | 'traces'> | undefined>;
  close(): unknown;
}

/** More than two blocks of every store. */
const LARGE = noise(17 * MIB + 3);
const SOON = { timeout: 30_000 };
const fault = (name: string) => ({ name: 'StoreError', fault: name });

/** What every store must do. */
export function storeContract(open: () => Promise<StoreUnderTest>) {
  let subject: StoreUnderTest;
  let store: ContentStore;

  beforeEach(async () => void ({ store } = subject = await open()), 300_000);
  afterEach(async () => {
    try {
      await expect.poll(subject.held, SOON).toBe(0);
    } finally {
      await subject.close();
    }
  }, 60_000);

  async function stored(bytes: Buffer, pieceSize?: number) {
    const key = randomUUID();
    await store.write(key, inPieces(bytes, pieceSize));
    return { key, size: bytes.length };
  }

  test.each([0, 1, 16_384, MIB, 8 * MIB, 8 * MIB + 1, 16 * MIB])(
    '%i bytes come back as written',
    async (size) => {
      const bytes = noise(size);
      const object = await stored(bytes);
      expect(await store.size(object.key)).toBe(size);
      expect(await digestOf(await store.read(object))).toEqual({ sha256: sha256(bytes), length: size });
    },
  );

  test('how the source is cut into pieces makes no difference', async () => {
    for (const [bytes, pieceSize] of [
      [noise(3000), 1],
      [LARGE, LARGE.length],
    ] as const)
      expect((await digestOf(await store.read(await stored(bytes, pieceSize)))).sha256).toBe(sha256(bytes));
  });

  test('a range gives exactly its bytes, wherever it falls among blocks', async () => {
    const object = await stored(LARGE);
    const last = LARGE.length - 1;
    const nearEdge = fc
      .tuple(fc.nat(68), fc.integer({ min: -2, max: 2 }))
      .map(([block, off]) => Math.max(0, (block * MIB) / 4 + off));
    const check = fc.asyncProperty(
      fc.oneof(nearEdge, fc.nat(last)),
      fc.nat(1.5 * MIB),
      async (start, more) => {
        const end = Math.min(start + more, last);
        expect(sha256(await buffer(await store.read(object, { start, end })))).toBe(
          sha256(LARGE.subarray(start, end + 1)),
        );
      },
    );
    await fc.assert(check, {
      seed: 5,
      numRuns: 30,
      examples: [
        [0, 0],
        [0, 1023],
        [last, 0],
        [8 * MIB - 1, 1],
      ],
    });
  });

  test('writes at the same time do not mix', async () => {
    const contents = Array.from({ length: 24 }, (_, index) => noise(300_000 + index));
    const objects = await Promise.all(contents.map((bytes) => stored(bytes)));
    const read = await Promise.all(
      objects.map(async (object) => sha256(await buffer(await store.read(object)))),
    );
    expect(read).toEqual(contents.map(sha256));
  });

  test.each([0, 100, LARGE.length])(
    'a source that fails after %i bytes gives its own error and leaves nothing',
    async (size) => {
      // With a store's own kind of code, which must not be taken for the store's.
      const failure = Object.assign(new Error('The client went away.'), { code: 'ENOSPC' });
      async function* source() {
        yield* inPieces(LARGE.subarray(0, size));
        throw failure;
      }
      await expect(store.write(randomUUID(), source())).rejects.toBe(failure);
      expect(await subject.traces()).toEqual([]);
    },
  );

  test('an absent key is missing, has no size, and can be removed', async () => {
    const key = randomUUID();
    await expect(store.read({ key, size: 0 })).rejects.toMatchObject(fault('missing'));
    expect(await store.size(key)).toBeNull();
    await store.remove(key);
  });

  test('an object of another size than recorded is refused before any byte, whatever the range', async () => {
    const { key } = await stored(noise(1000));
    for (const size of [999, 2000])
      for (const range of [undefined, { start: 0, end: 9 }, { start: size - 1, end: size - 1 }])
        await expect(store.read({ key, size }, range)).rejects.toMatchObject(fault('missing'));
  });

  test('an object that has lost its end is never read as if whole', async () => {
    const object = await stored(noise(MIB));
    await subject.shorten(object.key, MIB / 2);
    await expect(store.read(object).then(digestOf)).rejects.toMatchObject(fault('missing'));
  });

  test('removing frees one object and no other', async () => {
    const [gone, kept] = [await stored(LARGE), await stored(noise(10))];
    await store.remove(gone.key);
    expect(await subject.traces()).toEqual([kept.key]);
    expect(await store.size(gone.key)).toBeNull();
  });

  test('removing frees what a write that never ended left behind', async () => {
    const key = randomUUID();
    let giveUp: ((error: Error) => void) | undefined;
    async function* source() {
      yield* inPieces(LARGE.subarray(0, 9 * MIB));
      await new Promise((_, reject) => (giveUp = reject));
    }
    const writing = store.write(key, source());
    await expect.poll(() => giveUp && subject.traces(), SOON).toEqual([key]);
    // Polled, because a block that was on its way may land after the first attempt.
    await expect.poll(() => store.remove(key).then(subject.traces), SOON).toEqual([]);
    giveUp!(new Error('Ended by the test.'));
    await expect(writing).rejects.toThrow();
  });

  test('readers that stall stop no other work, and hold nothing once destroyed', async () => {
    const object = await stored(LARGE);
    const readers = await Promise.all(Array.from({ length: 60 }, () => store.read(object)));
    await Promise.all(readers.slice(30).map((reader) => once(reader, 'readable')));
    expect(await buffer(await store.read(await stored(Buffer.from('still here'))))).toEqual(
      Buffer.from('still here'),
    );
    for (const reader of readers) reader.destroy();
    await expect.poll(subject.held, SOON).toBe(0);
  });

  test('a store that is down is unavailable, never missing, and works again when it is back', async () => {
    const object = await stored(noise(10));
    const bringBack = await subject.takeDown();
    for (const attempt of [
      () => stored(noise(10)),
      () => stored(LARGE),
      () => store.read(object),
      () => store.size(object.key),
      () => store.remove(object.key),
    ])
      await expect(attempt()).rejects.toMatchObject(fault('unavailable'));
    await bringBack();
    expect(await buffer(await store.read(object))).toEqual(noise(10));
    expect(await subject.traces()).toEqual([object.key]);
  });

  test('a store without room is full, keeps no part of the write, and still takes what fits', async ({
    skip,
  }) => {
    const small = (await subject.nearlyFull()) ?? skip('This system cannot mount a small disk.');
    for (const size of [1.5 * MIB, LARGE.length])
      await expect(small.store.write(randomUUID(), inPieces(LARGE.subarray(0, size)))).rejects.toMatchObject(
        fault('full'),
      );
    expect(await small.traces()).toEqual([]);
    await small.store.write(randomUUID(), inPieces(noise(1000)));
  });
}
