import { afterAll, expect, test } from 'vitest';
import { createMigratedDatabase, query } from '@/e2e/support/postgres';
import { openDatabase } from '@/lib/server/platform/database/database';
import { sql } from '@/lib/server/platform/database/sql';
import { endShares } from '@/lib/server/policy/revocation/end-shares';
import { destroyFolderIfEmpty } from './purge';

/** More than Prisma sends as the parameters of one statement. */
const DOCUMENTS = 33_000;
const EMPTY_FOLDER = 201;

const database = await createMigratedDatabase();
const db = openDatabase(database.url, 1);
afterAll(() => db.close().then(database.drop));

await query(
  database.url,
  `SET session_replication_role = replica;
  INSERT INTO users (id, email, name, role) VALUES (1, 'ann@example.com', 'Ann', 'admin');
  INSERT INTO folders (id, parent_id, name, path, access_path)
    SELECT n, 0, n, ARRAY[0, n], ARRAY[0, n] FROM generate_series(1, ${EMPTY_FOLDER}) n;
  UPDATE folders SET trashed_at = now(), trashed_by_id = 1, trashed_with_folder_id = id WHERE id = ${EMPTY_FOLDER};
  INSERT INTO documents (id, folder_id) SELECT n, 1 + n % 200 FROM generate_series(1, ${DOCUMENTS}) n;
  INSERT INTO versions (id, document_id, folder_id, number, name, created_by_id, modified_by_id)
    SELECT id, id, folder_id, '1.0', id, 1, 1 FROM documents;
  INSERT INTO shares (id, hash, document_id, created_by_id) SELECT id, id, id, 1 FROM documents;
  ANALYZE`,
);

test('any number of links can be ended at once, each with its event', async () => {
  await db.transaction((tx) => endShares(tx, {}, {}, 'The document was deleted.'));
  const recorded = await db.query(sql`SELECT count(*) FROM events WHERE type = 'share.revoked'
    AND share_id = document_id AND subject = document_id::text AND folder_id = 1 + document_id % 200`);
  expect(recorded).toEqual([{ count: DOCUMENTS }]);
});

test("destroying an empty folder does not read the other folders' documents", async () => {
  const documentsRead = sql`SELECT seq_tup_read + idx_tup_fetch AS count
    FROM pg_stat_xact_user_tables WHERE relname = 'documents'`;
  await db.transaction(async (tx) => {
    const [before] = await tx.query<{ count: number }>(documentsRead);
    expect(await destroyFolderIfEmpty(tx, {}, EMPTY_FOLDER)).toBe(true);
    const [after] = await tx.query<{ count: number }>(documentsRead);
    expect(after!.count - before!.count).toBeLessThan(10);
  });
});
