import { ADVISORY_LOCKS, takeAdvisoryLock } from '@/lib/server/platform/database/advisory-locks';
import type { Database, Queryable } from '@/lib/server/platform/database/database';
import { sql } from '@/lib/server/platform/database/sql';
import { giveWay } from '@/lib/server/platform/give-way';
import { wordKey } from '../words/keys';

const BATCH = 2000;

/** Call in the transaction that adds the passages. */
export async function addWords(tx: Queryable, words: string[]): Promise<void> {
  await tx.query(
    sql`SELECT 1 FROM pg_advisory_xact_lock_shared(${ADVISORY_LOCKS.reading}::int, hashtext('vocabulary'))`,
  );
  for (let start = 0; start < words.length; start += BATCH) {
    const batch = words.slice(start, start + BATCH);
    await tx.query(sql`INSERT INTO vocabulary (word, key)
      SELECT * FROM unnest(${batch}::text[], ${batch.map(wordKey)}::int[]) ON CONFLICT DO NOTHING`);
  }
}

/** The keys of the words that match a LIKE pattern, or null if there are more than `limit`. */
export async function expandPart(db: Queryable, pattern: string, limit: number): Promise<number[] | null> {
  const [found] = await db.query<{ keys: number[] }>(
    sql`WITH matching AS MATERIALIZED (SELECT key FROM vocabulary WHERE word LIKE ${pattern})
      SELECT to_json(ARRAY(SELECT key FROM matching LIMIT ${limit + 1})) AS keys`,
    { adHoc: true },
  );
  return found && found.keys.length <= limit ? found.keys : null;
}

/** Removes the words that no passage has any more, so that a purged document leaves none behind. */
export async function pruneVocabulary(db: Database, signal: AbortSignal): Promise<void> {
  for (let after = ''; !signal.aborted; await giveWay(signal)) {
    const words = await db.query<{ word: string; used: boolean }>(sql`
      SELECT word, is_key_in_use(key) AS used FROM vocabulary WHERE word > ${after} ORDER BY word LIMIT ${BATCH}`);
    if (words.length === 0) return;
    after = words.at(-1)!.word;
    const unused = words.filter(({ used }) => !used).map(({ word }) => word);
    if (unused.length === 0) continue;
    await db.transaction(async (tx) => {
      await takeAdvisoryLock(tx, 'reading', 'vocabulary');
      await tx.query(
        sql`DELETE FROM vocabulary WHERE word = ANY (${unused}::text[]) AND NOT is_key_in_use(key)`,
      );
    });
  }
}
