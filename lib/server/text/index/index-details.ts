import type { FileVersion } from '@/lib/contracts/files';
import { takeAdvisoryLock } from '@/lib/server/platform/database/advisory-locks';
import type { Database } from '@/lib/server/platform/database/database';
import { sql } from '@/lib/server/platform/database/sql';
import { spaced, wordsOf } from '../words/words';

const BATCH = 200;

export type Details = Pick<FileVersion, 'summary' | 'tags' | 'properties'>;

/** The metadata that is searched besides the name. */
export function detailTexts({ summary, tags, properties }: Details): string[] {
  return [summary ?? '', ...tags, ...Object.entries(properties).map(([name, value]) => `${name}: ${value}`)];
}

/** Indexes a batch of changed metadata, the latest first. True if there may be more. */
export async function indexDetails(db: Database): Promise<boolean> {
  if ((await db.query(sql`SELECT 1 FROM stale_details ORDER BY id DESC LIMIT 1`)).length === 0) return false;
  return db.transaction(async (tx) => {
    // One at a time, or an earlier state of a version could be written over a later one.
    await takeAdvisoryLock(tx, 'reading', 'details');
    const stale = await tx.query<{ id: number }>(
      sql`DELETE FROM stale_details WHERE id = ANY (ARRAY(SELECT id FROM stale_details ORDER BY id DESC LIMIT ${BATCH}))
        RETURNING version_id AS id`,
      { adHoc: true },
    );
    const versions = await tx.query<Details & { id: number; name: string | null }>(
      sql`SELECT v.id, v.name, v.summary, coalesce(d.tags, '{}') AS tags, coalesce(d.properties, '{}') AS properties
        FROM versions v LEFT JOIN documents d ON d.id = v.document_id AND v.successor_id IS NULL
        WHERE v.id = ANY (${stale.map(({ id }) => id)}::int[]) FOR KEY SHARE OF v`,
      { adHoc: true },
    );
    const names = versions.map(({ name }) => spaced(wordsOf(name ?? '')));
    // Two spaces meet between fields, so no phrase runs from one into the next.
    const words = versions.map(
      (version, index) => names[index] + detailTexts(version).map(wordsOf).map(spaced).join(''),
    );
    await tx.query(sql`INSERT INTO search_details AS s (version_id, name, words)
      SELECT * FROM unnest(${versions.map(({ id }) => id)}::int[], ${names}::text[], ${words}::text[])
      ON CONFLICT (version_id) DO UPDATE SET name = excluded.name, words = excluded.words
      WHERE (s.name, s.words) <> (excluded.name, excluded.words)`);
    return stale.length === BATCH;
  });
}
