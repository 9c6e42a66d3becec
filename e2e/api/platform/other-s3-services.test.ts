import { randomUUID } from 'node:crypto';
import { afterAll, beforeEach, expect, test } from 'vitest';
import { s3Store } from '@/storage/s3/s3-store';
import { inPieces, MIB, noise, sha256 } from '@/storage/testing/bytes';
import { startStrictS3 } from '@/storage/testing/strict-s3';
import { fileForm, startApp } from '../../support';

/** Its 10,000 parts are 10 MiB each. */
const HIGH_LIMIT = 100_000 * MIB;
const service = await startStrictS3();
const app = await startApp({ env: { ...service.env, STORE: 's3', MAX_UPLOAD_BYTES: String(HIGH_LIMIT) } });
afterAll(() => app.close().finally(service.close));

const looseKeys = async () =>
  (await app.sql('SELECT key FROM loose_objects ORDER BY key')).map(({ key }) => key);

async function makeDue(count: number) {
  const keys = Array.from({ length: count }, () => randomUUID()).sort();
  await app.sql(`INSERT INTO loose_objects (store, key, due_at) SELECT 's3', unnest($1::text[]), now()`, [
    keys,
  ]);
  return keys;
}

beforeEach(async () => {
  service.refusesAll = false;
  await app.sql('DELETE FROM loose_objects');
});

test.each([0, 5, 17 * MIB])(
  'a bucket that needs a digest of every object and part takes %i bytes',
  async (size) => {
    const bytes = noise(size);
    const { status, body } = await app.admin.post('/api/file', fileForm('a.bin', bytes));
    expect(status).toBe(200);
    expect(sha256((await app.admin.get(`/api/file/content/${body.id}`)).bytes)).toBe(sha256(bytes));
  },
);

test('an upload that states its length gets small parts, however high the limit', async () => {
  service.partSizes.clear();
  await app.admin.post('/api/file', fileForm('a.bin', noise(9 * MIB)));
  expect([...service.partSizes.values()]).toEqual([[8 * MIB, MIB]]);
});

test('an upload of unknown length gets equal parts, with which it could reach the limit', async () => {
  const key = randomUUID();
  await s3Store({ ...service.options, maxBytes: HIGH_LIMIT }).write(key, inPieces(noise(21 * MIB)));
  const [first, second, last] = service.partSizes.get(key);
  expect(first).toBeGreaterThanOrEqual(10 * MIB);
  expect([second, last]).toEqual([first, 21 * MIB - 2 * first]);
});

test('removing what is gone succeeds, unless the whole bucket is gone', async () => {
  await s3Store(service.options).remove(randomUUID());
  await expect(s3Store({ ...service.options, bucket: 'other' }).remove(randomUUID())).rejects.toThrow(
    'NoSuchBucket',
  );
  await makeDue(20);
  await app.runJob('collect');
  expect(await looseKeys()).toEqual([]);
});

test('objects that cannot be removed, however many, do not hold up those behind them', async () => {
  const keys = await makeDue(60);
  const retained = keys.slice(0, 50);
  for (const key of keys) service.objects.set(key, Buffer.from('x'));
  for (const key of retained) service.retained.add(key);
  await expect(app.runJob('collect')).rejects.toThrow('RetentionPolicyNotMet');
  expect(await looseKeys()).toEqual(retained);
  expect(keys.filter((key) => service.objects.has(key))).toEqual(retained);
});

test('a store that refuses everything is not asked for each object, and none is forgotten', async () => {
  service.refusesAll = true;
  const keys = await makeDue(200);
  await expect(app.runJob('collect')).rejects.toThrow('store cannot be used');
  expect(keys.filter((key) => service.asked.has(key)).length).toBeLessThan(50);
  expect(await looseKeys()).toEqual(keys);
});
