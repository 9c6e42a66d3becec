import path from 'node:path';
import { describe, expect } from 'vitest';
import { startApp, type Env } from '@/e2e/support';
import { COLLECTOR_JOB } from '@/lib/server/library/uploads/discard-upload';
import { STORE_NAMES, type StoreName } from '@/storage/content-store';
import { fileNamesUnder } from '@/storage/testing/bytes';
import { createBucket, withoutCeph } from '@/storage/testing/ceph';

export function describeEachStore(title: string, tests: (store: StoreName) => void) {
  for (const store of STORE_NAMES)
    describe.skipIf(store === 's3' && withoutCeph)(`${title}, on the ${store} store`, () => tests(store));
}

export type AppOnStore = Awaited<ReturnType<typeof startAppOn>>;

/** A server that writes to `store`, and the means to look into that store. */
export async function startAppOn(store: StoreName, env: Env = {}) {
  const bucket = store === 's3' ? await createBucket() : undefined;
  const app = await startApp({ env: { STORE: store, ...bucket?.env, ...env } });
  const root = path.resolve(app.dataDir, env.STORE_ROOT ?? 'content');
  const keys = async (query: string) => (await app.sql(query)).map(({ key }) => key as string);

  /** Every key of which the store has anything, finished or not. */
  async function storedKeys() {
    if (bucket) return bucket.keys();
    return store === 'filesystem' ? fileNamesUnder(root) : keys('SELECT DISTINCT key FROM content_chunks');
  }

  /** Stored keys that neither a blob nor an upload owns. */
  async function strays() {
    const stored = await storedKeys();
    const owned = await keys('SELECT key FROM blobs UNION ALL SELECT key FROM upload_parts');
    return stored.filter((key) => !owned.includes(key));
  }

  async function expectNoLeftovers() {
    await expect.poll(strays).toEqual([]);
    await expect.poll(() => keys('SELECT key FROM loose_objects')).toEqual([]);
  }

  /** Runs the collector as if every grace period had passed. */
  async function collectEverything() {
    await app.sql('UPDATE loose_objects SET due_at = least(due_at, now())');
    await app.runJob(COLLECTOR_JOB);
  }

  return Object.assign(app, { bucket, root, strays, expectNoLeftovers, collectEverything });
}
