import { isStoreError } from '@/storage/content-store';
import type { Services } from '@/lib/server/platform/services/context';
import { isOutage } from '@/lib/server/platform/database/faults';
import { sql } from '@/lib/server/platform/database/sql';
import { giveWay } from '@/lib/server/platform/give-way';
import { readBlob, sniffBlob, type Lane, type PendingBlob } from './read-blob';
import { saveReading, settleEmpty } from './save-reading';

export const LANE_JOBS: Record<Lane, string> = { quick: 'read-blobs', slow: 'read-slow-blobs' };

const BATCH = 64;
/** After this long the queue is looked at again, for what has just arrived. */
const BATCH_MS = 300;

/** What could not be read now, through no fault of its own. It stays pending. */
interface PutOff {
  stores: string[];
  blobs: number[];
  error?: unknown;
}

/** The quick lane takes the latest first, since someone may be waiting for it; the slow one the smallest. */
function nextBlobs({ db }: Services, lane: Lane, { stores, blobs }: PutOff): Promise<PendingBlob[]> {
  const waiting = sql`b.text_status = 'pending' AND b.store <> ALL (${stores}::text[]) AND b.id <> ALL (${blobs}::int[])`;
  return db.query<PendingBlob>(
    lane === 'quick'
      ? sql`SELECT id, size, store, key FROM blobs b WHERE ${waiting}
          AND (SELECT deferred FROM renditions WHERE blob_id = b.id) IS NOT TRUE ORDER BY id DESC LIMIT ${BATCH}`
      : sql`SELECT id, size, store, key FROM blobs b JOIN renditions r ON r.blob_id = b.id
          WHERE r.deferred AND ${waiting} ORDER BY size LIMIT 1`,
    { adHoc: true },
  );
}

async function handleFault(services: Services, blob: PendingBlob, error: unknown, putOff: PutOff) {
  if (isStoreError(error) && error.fault === 'missing') {
    // A blob that has moved to another store is found there next time, and a collected one needs no reading.
    const unmoved = await services.db.query(
      sql`SELECT 1 FROM blobs WHERE id = ${blob.id} AND key = ${blob.key}`,
    );
    const reason = 'Its bytes are missing from the store. Run `strongroom verify`.';
    if (unmoved.length > 0) await saveReading(services.db, blob.id, { status: 'failed', error: reason });
    return;
  }
  if (!isStoreError(error) && isOutage(error)) throw error;
  putOff.error = error;
  putOff.blobs.push(blob.id);
  // One bad object must not keep the others waiting, nor a store that is down be asked for them all.
  if (putOff.blobs.length >= BATCH || (await isDown(services, blob))) putOff.stores.push(blob.store);
}

async function isDown({ stores }: Services, { store, key }: PendingBlob): Promise<boolean> {
  try {
    await stores.named(store).size(key);
    return false;
  } catch {
    return true;
  }
}

/** Reads until nothing waits in the lane. If some had to be put off, rejects at the end with the reason. */
export async function readPending(services: Services, lane: Lane, signal: AbortSignal): Promise<void> {
  const putOff: PutOff = { stores: [], blobs: [] };
  let hasIndexed = false;
  for (; !signal.aborted; await giveWay(signal)) {
    const blobs = await nextBlobs(services, lane, putOff);
    if (blobs.length === 0) break;
    const end = performance.now() + BATCH_MS;
    const empty: number[] = [];
    for (const blob of blobs) {
      if (signal.aborted || performance.now() > end || putOff.stores.includes(blob.store)) break;
      try {
        const family = await sniffBlob(services, blob);
        if (!family) {
          empty.push(blob.id);
          continue;
        }
        const reading = await readBlob(services, lane, blob, family, signal);
        await saveReading(services.db, blob.id, reading);
        hasIndexed ||= reading.status === 'ready';
        if (reading.status === 'deferred') services.nudge(LANE_JOBS.slow);
      } catch (error) {
        if (!signal.aborted) await handleFault(services, blob, error, putOff);
      }
    }
    await settleEmpty(services.db, empty);
  }
  // The look-up of a word part reads the index's pending entries once for each word that holds it.
  if (hasIndexed) await services.db.query(sql`SELECT gin_clean_pending_list('passages_by_key')`);
  if (putOff.error) throw putOff.error;
}
