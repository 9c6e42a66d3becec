import type { ContentStore } from '@/storage/content-store';
import { freshKey } from '@/storage/fresh-key';
import type { Services } from '@/lib/server/platform/services/context';
import { batched } from '@/lib/server/platform/database/batched';
import { jsonb, sql } from '@/lib/server/platform/database/sql';

// Bytes are announced in `loose_objects` before they are written, and the row goes in the same
// transaction that gives them an owner. Whoever removes bytes first sets `due_at` to -infinity, after
// which no owner can claim them. So a crash leaks nothing, and nothing owned is ever removed.

const GRACE = sql`interval '1 hour'`;
const RENEWAL_MS = 10 * 60_000;

const announce = batched((db, objects: { store: string; key: string }[]) =>
  db.query(sql`INSERT INTO loose_objects (store, key, due_at)
    SELECT store, key, clock_timestamp() + ${GRACE} FROM jsonb_to_recordset(${jsonb(objects)}) AS given (store text, key text)`),
);

/** Writes under a fresh key. The collector takes the bytes unless an owner claims them within an hour. */
export async function writeLoose(
  services: Services,
  store: ContentStore,
  bytes: AsyncIterable<Uint8Array>,
  expectedSize: number | undefined,
): Promise<string> {
  const key = freshKey();
  await announce(services.db, { store: store.name, key });

  const renewal = setInterval(() => {
    services.db
      .query(
        sql`UPDATE loose_objects SET due_at = clock_timestamp() + ${GRACE} WHERE ${isClaimable(store.name, key)}`,
      )
      .catch((err: unknown) => services.log.warn({ err }, 'a long upload could not be renewed'));
  }, RENEWAL_MS).unref();
  try {
    await store.write(key, bytes, expectedSize);
    return key;
  } catch (error) {
    await discardLoose(services, store, key);
    throw error;
  } finally {
    clearInterval(renewal);
  }
}

/** The condition under which an owner may take over a row of `loose_objects`. */
export function isClaimable(store: string, key: string) {
  return sql`store = ${store} AND key = ${key} AND due_at > clock_timestamp()`;
}

/**
 * Removes the bytes unless something claimed them, which matters when a commit's answer was lost.
 * Never rejects: what cannot be removed now is left to the collector.
 */
export async function discardLoose(services: Services, store: ContentStore, key: string): Promise<void> {
  const row = sql`store = ${store.name} AND key = ${key}`;
  try {
    const doomed = await services.db.query(
      sql`UPDATE loose_objects SET due_at = '-infinity' WHERE ${row} RETURNING 1`,
    );
    if (doomed.length === 0) return;
    await store.remove(key);
    await services.db.query(sql`DELETE FROM loose_objects WHERE ${row}`);
  } catch (err) {
    services.log.warn({ err, store: store.name, key }, 'unused bytes are left for the collector');
  }
}
