import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { digestOf, fileNamesUnder, inPieces, MIB, noise, noiseStream, openHandles } from '../testing/bytes';
import { smallDisk, withoutSmallDisk } from '../testing/small-disk';
import { storeContract } from '../testing/store-contract';
import { filesystemStore, objectPath } from './filesystem-store';

const syncs = vi.hoisted(() => ({ inodes: new Set(), failure: undefined }));

// The real calls, watched: short of cutting the power, nothing else shows whether they are made.
vi.mock('node:fs', async (original) => {
  const real = await original();
  const watched = (sync) => (fd, done) =>
    sync(fd, (error) => {
      syncs.inodes.add(real.fstatSync(fd).ino);
      const { failure } = syncs;
      syncs.failure = undefined;
      done(failure ?? error);
    });
  return {
    ...real,
    default: { ...real.default, fsync: watched(real.fsync), fdatasync: watched(real.fdatasync) },
  };
});

function scratch() {
  const top = fs.mkdtempSync(path.join(os.tmpdir(), 'strongroom-store-'));
  const root = path.join(top, 'data', 'content');
  return { top, root, store: filesystemStore(root), close: () => fs.rmSync(top, { recursive: true }) };
}

function scratchForTest() {
  const made = scratch();
  onTestFinished(made.close);
  return made;
}

describe('the filesystem store', { timeout: 120_000 }, () => {
  describe('keeps the contract', () =>
    storeContract(async () => {
      const { root, store, close } = scratch();
      return {
        store,
        close,
        traces: async () => fileNamesUnder(root),
        held: async () => openHandles().filter((handle) => handle.startsWith(root)).length,
        shorten: async (key, size) => fs.truncateSync(objectPath(root, key), size),
        async takeDown() {
          fs.renameSync(root, `${root}-away`);
          fs.writeFileSync(root, 'Not a folder.');
          return () => {
            fs.rmSync(root);
            fs.renameSync(`${root}-away`, root);
          };
        },
        async nearlyFull() {
          if (withoutSmallDisk) return undefined;
          const { folder, remove } = await smallDisk(MIB + 4096);
          onTestFinished(remove);
          return { store: filesystemStore(folder), traces: async () => fileNamesUnder(folder) };
        },
      };
    }));

  test('a write ends only once the file and every new folder above it are synced, all of them private', async () => {
    const { top, root, store } = scratchForTest();
    const key = randomUUID();
    const file = objectPath(root, key);
    syncs.inodes.clear();
    await store.write(key, inPieces(noise(10)));
    for (const made of [file, path.dirname(file), root, path.dirname(root), top]) {
      const { ino, mode } = fs.statSync(made);
      expect({ made, synced: syncs.inodes.has(ino), others: mode & 0o077 }).toEqual({
        made,
        synced: true,
        others: 0,
      });
    }
  });

  test('a sync that fails midway fails the write, though later syncs succeed', async () => {
    const { root, store } = scratchForTest();
    async function* source() {
      yield* noiseStream(4 * MIB);
      await vi.waitFor(() => expect(fileNamesUnder(root)).toHaveLength(1), 30_000);
      syncs.failure = Object.assign(new Error('I/O error'), { code: 'EIO' });
      yield* noiseStream(40 * MIB);
    }
    await expect(store.write(randomUUID(), source())).rejects.toMatchObject({ fault: 'unavailable' });
    expect(fileNamesUnder(root)).toEqual([]);
  });

  test('a file cut short during a download fails the download', async () => {
    const { root, store } = scratchForTest();
    const object = { key: randomUUID(), size: 3 * MIB };
    await store.write(object.key, noiseStream(object.size));
    const stream = await store.read(object);
    fs.truncateSync(objectPath(root, object.key), 2 * MIB);
    await expect(digestOf(stream)).rejects.toMatchObject({ fault: 'missing' });
  });

  test('a second write to a key fails and leaves the first alone', async () => {
    const { store } = scratchForTest();
    const key = randomUUID();
    await store.write(key, inPieces(noise(10)));
    await expect(store.write(key, inPieces(noise(20)))).rejects.toThrow();
    expect(await buffer(await store.read({ key, size: 10 }))).toEqual(noise(10));
  });

  test('folders that were tidied away are made again', async () => {
    const { root, store } = scratchForTest();
    await store.write('aa-first', inPieces(noise(1)));
    fs.rmSync(root, { recursive: true });
    await store.write('aa-second', inPieces(noise(2)));
    expect(await store.size('aa-second')).toBe(2);
  });

  test('a key cannot name a path', async () => {
    await expect(scratchForTest().store.remove('../elsewhere')).rejects.toThrow('is not a key');
  });
});
