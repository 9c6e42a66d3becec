import {
  damageIn,
  findDamage,
  readChecked,
  type Digest,
  type HashedBlob,
} from '@/lib/server/documents/content/checked-bytes';
import { forEachAtOnce } from '@/lib/server/platform/batches';
import type { Services } from '@/lib/server/platform/services/context';
import { isStoreError } from '@/storage/content-store';
import { assertSize } from '@/storage/object-stream';
import { findBlob, listBlobs, markDamaged } from './list-blobs';
import { contentFinding, observed, type Observer } from './observer';
import { replaceCopy } from './replace-copy';

const AT_ONCE = 8;
/** More in a row than this, and it is the store that is away, not some files that cannot be read. */
const MAX_UNREADABLE_IN_A_ROW = 2 * AT_ONCE;

export interface VerifyOptions {
  /** Only asks each store for the size. */
  quick?: boolean;
  /** Checked bytes from elsewhere, to put in the place of damaged ones. */
  spare?: (content: Digest) => AsyncIterable<Uint8Array>;
}

/** Reads every blob, and sets or clears its `damaged`. Uploads, moves and the collector may go on. */
export async function verifyContent(services: Services, { quick, spare }: VerifyOptions, observer: Observer) {
  const { db, stores } = services;
  const tally = { count: 0, bytes: 0, damaged: 0, repaired: 0, unreadable: 0 };
  const unreadableInARow = new Map<string, number>();

  async function inspect(blob: HashedBlob): Promise<string | null> {
    if (!quick) return findDamage(observed(readChecked(stores, blob), blob.size, observer));
    observer.advance(blob.size);
    const damage = await damageIn(async () =>
      assertSize(blob, await stores.named(blob.store).size(blob.key)),
    );
    return damage ?? (blob.damaged ? 'An earlier check found it damaged.' : null);
  }

  async function repair(blob: HashedBlob): Promise<string> {
    if (!spare) return '';
    const failure = await damageIn(async () => {
      if (await replaceCopy(services, blob, stores.named(blob.store), spare(blob))) tally.repaired++;
    });
    return failure ? ` Not repaired. ${failure}` : ' Repaired.';
  }

  async function judge(blob: HashedBlob): Promise<void> {
    const damage = await inspect(blob);
    if (!damage) return void (blob.damaged && (await markDamaged(db, blob, false)));
    if (!(await markDamaged(db, blob, true))) {
      const moved = await findBlob(db, blob.id);
      return moved && judge(moved);
    }
    tally.damaged++;
    observer.found(await contentFinding(db, blob.sha256, `(${blob.store}) ${damage}${await repair(blob)}`));
  }

  const { bytes, blobs } = await listBlobs(db);
  observer.begin('Checking content', bytes, 'bytes');
  await forEachAtOnce(blobs, AT_ONCE, async (blob) => {
    tally.count++;
    tally.bytes += blob.size;
    try {
      await judge(blob);
      unreadableInARow.delete(blob.store);
    } catch (error) {
      const inARow = (unreadableInARow.get(blob.store) ?? 0) + 1;
      if (!isStoreError(error) || inARow > MAX_UNREADABLE_IN_A_ROW) throw error;
      unreadableInARow.set(blob.store, inARow);
      tally.unreadable++;
      observer.found(await contentFinding(db, blob.sha256, `Could not be checked. ${error.message}`));
    }
  });
  return tally;
}
