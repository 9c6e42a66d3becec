import { readdir, rename, rm } from 'node:fs/promises';
import path from 'node:path';
import { syncFolder } from '@/storage/filesystem/disk';
import { linesOf } from './files';
import { incomingPath, listSnapshots, openSnapshot, snapshotPath, sumsPath } from './layout';

const SHA256 = /^[0-9a-f]{64}$/;

/** Content is removed on the word of these lists, so each must be whole and in order. */
async function checkSums(root: string, name: string): Promise<string> {
  const { folder, manifest } = await openSnapshot(root, name);
  let count = 0;
  let previous = '';
  for await (const line of linesOf(sumsPath(folder))) {
    const sha256 = line.slice(0, 64);
    count = sha256 > previous && line.endsWith(`/${sha256}`) ? count + 1 : NaN;
    previous = sha256;
  }
  if (count === manifest.content.count) return sumsPath(folder);
  throw new Error(`The backup is made, but nothing older was removed: ${sumsPath(folder)} is damaged.`);
}

/** Tells whether a sorted list has each of a rising series of hashes, in one pass. */
function walk(file: string) {
  const lines = linesOf(file);
  let current: string | undefined = '';
  return {
    async has(sha256: string): Promise<boolean> {
      while (current !== undefined && current < sha256)
        current = ((await lines.next()).value as string | undefined)?.slice(0, 64);
      return current === sha256;
    },
    close: () => lines.return(undefined),
  };
}

/** Removes all but the newest `keep` snapshots, then the content that none of those needs. */
export async function prune(root: string, keep: number): Promise<number> {
  const names = await listSnapshots(root);
  const files = await Promise.all(names.slice(-keep).map((name) => checkSums(root, name)));
  const old = names.slice(0, -keep);
  // Out of sight first, and durably: a snapshot that can be found is always whole.
  for (const name of old) await rename(snapshotPath(root, name), path.join(incomingPath(root), name));
  await syncFolder(snapshotPath(root, ''));

  const lists = files.map(walk);
  try {
    const shelves = (await readdir(path.join(root, 'content'))).filter((name) => /^[0-9a-f]{2}$/.test(name));
    for (const shelf of shelves.sort()) {
      const folder = path.join(root, 'content', shelf);
      const hashes = (await readdir(folder)).filter((name) => SHA256.test(name) && name.startsWith(shelf));
      for (const sha256 of hashes.sort()) {
        const needs = await Promise.all(lists.map((list) => list.has(sha256)));
        if (!needs.includes(true)) await rm(path.join(folder, sha256));
      }
    }
  } finally {
    await Promise.all(lists.map((list) => list.close()));
  }
  return old.length;
}
