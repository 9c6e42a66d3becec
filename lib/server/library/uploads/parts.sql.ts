import { isClaimable } from '@/lib/server/documents/content/loose-objects.sql';
import type { Queryable } from '@/lib/server/platform/database/database';
import { sql } from '@/lib/server/platform/database/sql';
import { Problem } from '@/lib/server/platform/problem';

interface Part {
  start: number;
  size: number;
  store: string;
  key: string;
}

/** Gives the upload the loose bytes under their row's lock, but only if they still follow directly on what it has. */
export async function claimPart(db: Queryable, id: string, { start, size, store, key }: Part): Promise<void> {
  const claimed = await db.query(sql`
    WITH held AS (SELECT FROM loose_objects WHERE ${isClaimable(store, key)} FOR UPDATE),
    advanced AS (
      UPDATE uploads SET received = received + ${size}::int
      WHERE id = ${id} AND received = ${start} AND EXISTS (SELECT FROM held) RETURNING id),
    owned AS (DELETE FROM loose_objects WHERE store = ${store} AND key = ${key} AND EXISTS (SELECT FROM advanced))
    INSERT INTO upload_parts (upload_id, start, size, store, key)
    SELECT id, ${start}, ${size}, ${store}, ${key} FROM advanced RETURNING 1`);
  if (claimed.length === 0)
    throw new Problem(
      'conflict',
      'Another request changed this upload meanwhile. Ask with HEAD where to go on.',
    );
}
