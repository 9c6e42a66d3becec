import type { Database, Queryable } from '@/lib/server/platform/database/database';
import { sql } from '@/lib/server/platform/database/sql';
import type { Passage } from '../words/split-passages';
import { addWords } from '../index/vocabulary';
import type { Reading } from '../formats/protocol';

const PASSAGES_AT_ONCE = 32;

async function addPassages(tx: Queryable, blobId: number, passages: Passage[]): Promise<void> {
  for (let start = 0; start < passages.length; start += PASSAGES_AT_ONCE) {
    const column = (name: keyof Passage) =>
      passages.slice(start, start + PASSAGES_AT_ONCE).map((one) => one[name]);
    await tx.query(sql`INSERT INTO passages (blob_id, ordinal, body, words, keys)
      SELECT ${blobId}, ${start} + place - 1, body, words, keys::int[]
      FROM unnest(${column('body')}::text[], ${column('words')}::text[], ${column('keys')}::text[])
        WITH ORDINALITY p (body, words, keys, place)`);
  }
}

/** Replaces what was read before, all at once. A blob that has been collected meanwhile is left alone. */
export function saveReading(db: Database, blobId: number, reading: Reading): Promise<void> {
  const { status, text, error = null, truncated = false, thumbnail = null } = reading;
  const isDeferred = status === 'deferred';
  return db.transaction(async (tx) => {
    const saved = await tx.query(sql`INSERT INTO renditions (blob_id, thumbnail, deferred)
      SELECT id, ${thumbnail}, ${isDeferred} FROM blobs WHERE id = ${blobId} FOR KEY SHARE
      ON CONFLICT (blob_id) DO UPDATE SET deferred = excluded.deferred,
        thumbnail = coalesce(excluded.thumbnail, renditions.thumbnail)
      RETURNING 1`);
    if (saved.length === 0) return;
    if (!isDeferred) await tx.query(sql`DELETE FROM passages WHERE blob_id = ${blobId}`);
    if (text) {
      await addPassages(tx, blobId, text.passages);
      await addWords(tx, text.vocabulary);
    }
    await tx.query(sql`UPDATE blobs SET text_status = ${isDeferred ? 'pending' : status}, text_error = ${error},
        text_truncated = ${truncated}, has_thumbnail = has_thumbnail OR ${thumbnail !== null}
      WHERE id = ${blobId}`);
  });
}

/** For blobs that hold nothing to read. */
export async function settleEmpty(db: Database, blobIds: number[]): Promise<void> {
  if (blobIds.length === 0) return;
  await db.transaction((tx) =>
    tx.query(
      sql`WITH settled AS (
        UPDATE blobs SET text_status = 'none', text_error = NULL, text_truncated = false, has_thumbnail = false
        WHERE id = ANY (${blobIds}::int[]))
      DELETE FROM renditions WHERE blob_id = ANY (${blobIds}::int[])`,
      { adHoc: true },
    ),
  );
}
