import { stat, unlink } from 'node:fs/promises';
import path from 'node:path';
import { StoreError, type ContentStore } from '../content-store';
import { assertSize, missingObject, objectStream, wholeOrPart } from '../object-stream';
import { closeQuietly, codeOf, diskFault, makeDurableFolder, nullIfAbsent, open, read, sizeOf } from './disk';
import { writeFile } from './write-file';

const READ_BYTES = 1024 * 1024;

/** Where a key's bytes lie: in one of 256 folders, so that none grows huge. */
export function objectPath(root: string, key: string): string {
  if (!/^[\w-]{3,}$/.test(key)) throw new StoreError('missing', `${JSON.stringify(key)} is not a key.`);
  return path.join(root, key.slice(0, 2), key);
}

/** One plain file per key under `root`, readable by the owner alone. */
export function filesystemStore(root: string): ContentStore {
  const durableFolders = new Set<string>();
  let rootIsDurable: Promise<void> | undefined;

  async function create(file: string): Promise<number> {
    const folder = path.dirname(file);
    if (durableFolders.has(folder)) {
      try {
        return await open(file, 'wx', 0o600);
      } catch (error) {
        if (codeOf(error) !== 'ENOENT') throw error;
        durableFolders.delete(folder);
      }
    }
    // The root apart, or a write that finds it just made by another would not wait for it to be durable.
    await (rootIsDurable ??= makeDurableFolder(root).catch((error: unknown) => {
      rootIsDurable = undefined;
      throw error;
    }));
    await makeDurableFolder(folder);
    durableFolders.add(folder);
    return open(file, 'wx', 0o600);
  }

  return {
    name: 'filesystem',

    async write(key, source) {
      const file = objectPath(root, key);
      await writeFile(file, () => create(file), source);
    },

    async read(object, range) {
      const fd = await open(objectPath(root, object.key), 'r').catch(nullIfAbsent);
      if (fd === null) throw missingObject(object.key);
      try {
        assertSize(object, sizeOf(fd));
      } catch (error) {
        closeQuietly(fd);
        throw error;
      }
      return objectStream(object.key, wholeOrPart(object.size, range), {
        async read(position, wanted) {
          const buffer = Buffer.allocUnsafe(Math.min(wanted, READ_BYTES));
          const { bytesRead } = await read(fd, buffer, 0, buffer.length, position).catch(diskFault);
          return buffer.subarray(0, bytesRead);
        },
        release: async () => closeQuietly(fd),
      });
    },

    async size(key) {
      return (await stat(objectPath(root, key)).catch(nullIfAbsent))?.size ?? null;
    },

    async remove(key) {
      await unlink(objectPath(root, key)).catch(nullIfAbsent);
    },
  };
}
