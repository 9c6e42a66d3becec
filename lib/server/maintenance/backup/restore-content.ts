import { createHash } from 'node:crypto';
import type { Services } from '@/lib/server/platform/services/context';
import { sql } from '@/lib/server/platform/database/sql';
import { damageIn, findDamage, readChecked, type Digest } from '@/lib/server/documents/content/checked-bytes';
import { observed, type Observer } from '../integrity/observer';
import { forEachAtOnce } from '@/lib/server/platform/batches';
import { keptUuid } from './catalog';
import type { Snapshot } from './layout';
import { readSaved, savedBlobs } from './saved-content';

const AT_ONCE = 8;
/** How long the collector leaves an unfinished restore's bytes alone. */
const PATIENCE = sql`interval '30 days'`;

export type KeyOf = (sha256: string) => string;

/**
 * The same in each attempt on one database, so that a repeat finds its earlier work, and different in
 * every other, so that a restore into the original's bucket never touches the original's objects.
 */
export async function restoreKeys({ db }: Services): Promise<KeyOf> {
  // A key that the collector has begun to remove can never be used again.
  await db.query(sql`DELETE FROM shared_values WHERE name = 'restore_salt'
    AND EXISTS (SELECT FROM loose_objects WHERE due_at = '-infinity')`);
  const salt = await keptUuid(db, 'restore_salt');
  return (sha256) =>
    createHash('sha256')
      .update(salt + sha256)
      .digest('hex')
      .replace(/^(.{8})(.{4})(.{4})(.{4})(.{12}).*/, '$1-$2-$3-$4-$5');
}

/** Writes a snapshot's content to the current store, as loose objects. Resolves to how many it could not. */
export async function restoreContent(
  services: Services,
  snapshot: Snapshot,
  keyOf: KeyOf,
  observer: Observer,
) {
  const { db, stores } = services;
  const store = stores.current;
  const tally = { reused: 0, lost: 0 };

  async function restore(blob: Digest): Promise<void> {
    const copy = { ...blob, store: store.name, key: keyOf(blob.sha256) };
    const row = sql`store = ${store.name} AND key = ${copy.key}`;
    const announced = await db.query(sql`
      INSERT INTO loose_objects (store, key, due_at) VALUES (${store.name}, ${copy.key}, now() + ${PATIENCE})
      ON CONFLICT DO NOTHING RETURNING 1`);
    if (announced.length === 0) {
      if (!(await findDamage(readChecked(stores, copy)))) {
        tally.reused++;
        return observer.advance(blob.size);
      }
      await store.remove(copy.key);
    }
    const damage = await damageIn(() =>
      store.write(copy.key, observed(readSaved(snapshot.root, blob), blob.size, observer), blob.size),
    );
    if (!damage) return;
    tally.lost++;
    await db.query(sql`DELETE FROM loose_objects WHERE ${row}`);
    observer.found({ problem: `Content ${blob.sha256} in the backup: ${damage}`, affected: [] });
  }

  observer.begin(`Restoring content to ${store.name}`, snapshot.manifest.content.bytes, 'bytes');
  await forEachAtOnce(savedBlobs(snapshot.folder, snapshot.manifest.tables), AT_ONCE, restore);
  return tally;
}
