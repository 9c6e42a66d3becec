import { randomBytes } from 'node:crypto';
import { expect, onTestFinished, test } from 'vitest';
import { launch, STRONGROOM } from '@/e2e/support';
import { scratchApp } from '@/e2e/support/scratch';
import { fileNamesUnder } from '@/storage/testing/bytes';
import { CEPH_START_MS, createBucket, withoutCeph } from '@/storage/testing/ceph';
import { startAppOn } from '../api/support/stores';
import { contentOf, flipByte, holding, run, storedPath, upload } from './support';

const BY_STORE = 'SELECT store, count(*) FROM blobs GROUP BY 1 ORDER BY 1';

test.skipIf(withoutCeph)(
  'content moves through every store while it is being read, and leaves nothing behind',
  async () => {
    const bucket = await createBucket();
    const app = await startAppOn('filesystem', bucket.env);
    onTestFinished(app.close);
    const contents = ['', 'small', randomBytes(400_000).toString('hex')];
    const files = await Promise.all(contents.map((content) => upload(app.admin, 'a.bin', content)));
    const expectReadable = async () =>
      expect(await Promise.all(files.map((file) => contentOf(app.admin, file)))).toEqual(contents);

    for (const store of ['s3', 'database', 'filesystem']) {
      let moved = false;
      const moving = run(app, ['store', 'move', store]).finally(() => (moved = true));
      while (!moved) await expectReadable();
      expect(await moving).toContain('Moved 3 stored files');
      expect(await app.sql(BY_STORE)).toEqual([{ store, count: 3 }]);
      await app.collectEverything();
      await expectReadable();
    }
    expect(await bucket.keys()).toEqual([]);
    expect(await app.sql('SELECT key FROM content_chunks')).toEqual([]);
    expect(await fileNamesUnder(app.root)).toHaveLength(3);
  },
  CEPH_START_MS,
);

test('a killed move is taken up where it stopped, and damaged content is not passed on', async () => {
  const app = await scratchApp();
  const files = [];
  for (let index = 0; index < 8; index++)
    files.push(await upload(app.admin, `${index}.txt`, `content ${index}`));
  flipByte(await storedPath(app, files[7]));

  const row = await holding(
    app.databaseUrl,
    `SELECT FROM blobs WHERE sha256 = '${files[0].sha256}' FOR UPDATE`,
  );
  const move = launch([...STRONGROOM, 'store', 'move', 'database'], { env: app.env });
  await expect.poll(() => app.sql(BY_STORE)).toContainEqual({ store: 'database', count: 6 });
  await row.waitedFor();
  move.child.kill('SIGKILL');
  await app.sql(`SELECT pg_terminate_backend(pid, 60000) FROM pg_stat_activity
    WHERE datname = current_database() AND wait_event_type = 'Lock' AND query LIKE '%SET store = held.store%'`);
  await row.release();

  expect(await run(app, ['store', 'move', 'database'], 2)).toMatch(
    /"7.txt"[^]*Moved 1 stored file[^]*Set STORE=database/,
  );
  await app.sql('UPDATE loose_objects SET due_at = now()');
  await app.runJob('collect');
  expect(await app.sql('SELECT count(*) FROM content_objects')).toEqual([{ count: 7 }]);
  for (const [index, file] of files.slice(0, 7).entries())
    expect(await contentOf(app.admin, file)).toBe(`content ${index}`);
  expect(await run(app, ['store', 'move', 's3'], 1)).toContain('Set S3_BUCKET');
});
