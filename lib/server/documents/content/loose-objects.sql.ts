import type { Queryable } from '@/lib/server/platform/database/database';
import { jsonb, sql } from '@/lib/server/platform/database/sql';
import type { StoredObject } from './blob';

// Bytes are announced in `loose_objects` before they are written, and the row goes in the same
// transaction that gives them an owner. Whoever removes bytes first sets `due_at` to -infinity, after
// which no owner can claim them. So a crash leaks nothing, and nothing owned is ever removed.

const GRACE = sql`interval '1 hour'`;

/** The condition under which an owner may take over a row of `loose_objects`. */
export function isClaimable(store: string, key: string) {
  return sql`store = ${store} AND key = ${key} AND due_at > clock_timestamp()`;
}

/** Runs for every upload, and those that coincide share it. */
export async function announceObjects(db: Queryable, objects: StoredObject[]): Promise<void> {
  await db.query(sql`INSERT INTO loose_objects (store, key, due_at)
    SELECT store, key, clock_timestamp() + ${GRACE} FROM jsonb_to_recordset(${jsonb(objects)}) AS given (store text, key text)`);
}

export async function renewAnnouncement(db: Queryable, { store, key }: StoredObject): Promise<void> {
  await db.query(
    sql`UPDATE loose_objects SET due_at = clock_timestamp() + ${GRACE} WHERE ${isClaimable(store, key)}`,
  );
}

/** False if the object has found an owner. Prisma has no value for -infinity. */
export async function doomObject(db: Queryable, { store, key }: StoredObject): Promise<boolean> {
  const doomed = await db.query(
    sql`UPDATE loose_objects SET due_at = '-infinity' WHERE store = ${store} AND key = ${key} RETURNING 1`,
  );
  return doomed.length > 0;
}
