import { mkdir, readdir, rename, rm } from 'node:fs/promises';
import path from 'node:path';
import type { StoredObject } from '@/lib/server/documents/content/blob';
import { damageIn, findDamage, readChecked, type Digest } from '@/lib/server/documents/content/checked-bytes';
import { forEachAtOnce } from '@/lib/server/platform/batches';
import type { Services } from '@/lib/server/platform/services/context';
import { syncFolder } from '@/storage/filesystem/disk';
import { markDamaged } from '../integrity/list-blobs';
import { contentFinding, observed, type Observer } from '../integrity/observer';
import { writeDurably } from './files';
import { incomingPath } from './layout';
import { contentPath, readSaved, savedSize } from './saved-content';

const AT_ONCE = 8;

interface Options {
  root: string;
  /** Reads what earlier backups copied, instead of trusting its size. */
  recheck?: boolean;
  observer: Observer;
}

/** Copies what the backup lacks. A file gets its name only when it is whole, checked and on the disk. */
export async function copyContent(
  { db, stores }: Services,
  blobs: AsyncIterable<StoredObject & Digest>,
  { root, recheck, observer }: Options,
) {
  const tally = { copied: 0, copiedBytes: 0, missing: 0 };
  const shelves = path.join(root, 'content');
  await mkdir(shelves, { recursive: true, mode: 0o700 });

  async function isSaved(blob: Digest): Promise<boolean> {
    if ((await savedSize(root, blob.sha256)) !== blob.size) return false;
    return !recheck || !(await findDamage(readSaved(root, blob)));
  }

  await forEachAtOnce(blobs, AT_ONCE, async (blob) => {
    if (await isSaved(blob)) return observer.advance(blob.size);
    const draft = path.join(incomingPath(root), crypto.randomUUID());
    const file = contentPath(root, blob.sha256);
    const damage = await damageIn(() =>
      writeDurably(draft, observed(readChecked(stores, blob), blob.size, observer)),
    );
    if (damage) {
      tally.missing++;
      await rm(draft, { force: true });
      await markDamaged(db, blob, true);
      return observer.found(await contentFinding(db, blob.sha256, `Not saved. ${damage}`));
    }
    await mkdir(path.dirname(file), { recursive: true, mode: 0o700 });
    await rename(draft, file);
    tally.copied++;
    tally.copiedBytes += blob.size;
  });

  // All of them, since an interrupted backup may have left names that were never synced.
  for (const shelf of [...(await readdir(shelves)), '']) await syncFolder(path.join(shelves, shelf));
  return tally;
}
