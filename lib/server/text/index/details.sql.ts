import type { FileVersion } from '@/lib/contracts/files';
import { idsOf } from '@/lib/server/platform/batches';
import type { Queryable } from '@/lib/server/platform/database/database';
import { sql } from '@/lib/server/platform/database/sql';

// The index of metadata is written in bulk.

export type Details = Pick<FileVersion, 'summary' | 'tags' | 'properties'>;

/** Asked before every search. */
export async function hasStaleDetails(db: Queryable): Promise<boolean> {
  return (await db.query(sql`SELECT 1 FROM stale_details ORDER BY id DESC LIMIT 1`)).length > 0;
}

/** Takes the latest changes off the list, and gives their versions' ids. */
export async function takeStaleDetails(tx: Queryable, limit: number): Promise<number[]> {
  return idsOf(
    await tx.query<{ id: number }>(
      sql`DELETE FROM stale_details WHERE id = ANY (ARRAY(SELECT id FROM stale_details ORDER BY id DESC LIMIT ${limit}))
      RETURNING version_id AS id`,
      { adHoc: true },
    ),
  );
}

/** The versions cannot be deleted until the transaction ends. */
export function holdDetails(tx: Queryable, versionIds: number[]) {
  return tx.query<Details & { id: number; name: string | null }>(
    sql`SELECT v.id, v.name, v.summary, coalesce(d.tags, '{}') AS tags, coalesce(d.properties, '{}') AS properties
    FROM versions v LEFT JOIN documents d ON d.id = v.document_id AND v.successor_id IS NULL
    WHERE v.id = ANY (${versionIds}::int[]) FOR KEY SHARE OF v`,
    { adHoc: true },
  );
}

export async function saveDetails(
  tx: Queryable,
  versionIds: number[],
  names: string[],
  words: string[],
): Promise<void> {
  await tx.query(sql`INSERT INTO search_details AS s (version_id, name, words)
    SELECT * FROM unnest(${versionIds}::int[], ${names}::text[], ${words}::text[])
    ON CONFLICT (version_id) DO UPDATE SET name = excluded.name, words = excluded.words
    WHERE (s.name, s.words) <> (excluded.name, excluded.words)`);
}

export async function markAllDetailsStale(db: Queryable): Promise<void> {
  await db.query(sql`INSERT INTO stale_details (version_id) SELECT id FROM versions`);
}
