import { afterAll, expect, test } from 'vitest';
import { createMigratedDatabase } from '@/e2e/support/postgres';
import { openDatabase } from './database';
import { agreeOnValue, readSharedValue, writeSharedValue } from './shared-values';
import { sql } from './sql';

const database = await createMigratedDatabase();
const db = openDatabase(database.url, 3);
afterAll(() => db.close().then(database.drop));

const insert = (name) => sql`INSERT INTO shared_values VALUES (${name}, 'by SQL')`;
const namesLike = async (start) =>
  (await db.prisma.sharedValue.findMany({ where: { name: { startsWith: start } } }))
    .map(({ name }) => name)
    .sort();

test("Prisma and SQL see each other's work in one transaction, in order, and nobody else does until it commits", async () => {
  await db.transaction(async (tx) => {
    tx.send(insert('both 1'));
    expect(await readSharedValue(tx, 'both 1')).toBe('by SQL');
    await writeSharedValue(tx, 'both 2', 'by Prisma');
    expect(await tx.query(sql`SELECT value FROM shared_values WHERE name = 'both 2'`)).toEqual([
      { value: 'by Prisma' },
    ]);
    expect(await namesLike('both')).toEqual([]);
  });
  expect(await namesLike('both')).toEqual(['both 1', 'both 2']);
});

test('a failure undoes the work of both, nested writes included', async () => {
  const failing = db.transaction(async (tx) => {
    tx.send(insert('undone'));
    await tx.prisma.group.create({ data: { name: 'undone', grants: { create: [] } } });
    throw new Error('refused');
  });
  await expect(failing).rejects.toThrow('refused');
  expect([await namesLike('undone'), await db.prisma.group.count()]).toEqual([[], 0]);
});

test("a failed statement of Prisma's fails the transaction with the database's error, even if it is caught", async () => {
  const failing = db.transaction(async (tx) => {
    tx.send(insert('twice'));
    await tx.prisma.sharedValue.create({ data: { name: 'twice', value: '' } }).catch(() => {});
  });
  await expect(failing).rejects.toMatchObject({ code: '23505' });
  expect(await namesLike('twice')).toEqual([]);
});

test('many transactions at once, on few connections, each keep to their own', async () => {
  const outcomes = Array.from({ length: 40 }, (_, index) =>
    db.transaction(async (tx) => {
      await writeSharedValue(tx, `many ${index}`, '');
      await Promise.all([readSharedValue(tx, 'a'), readSharedValue(tx, 'b')]);
      if (index % 2) throw new Error('odd');
    }),
  );
  await Promise.allSettled(outcomes);
  expect(await namesLike('many')).toEqual(Array.from({ length: 20 }, (_, half) => `many ${half * 2}`).sort());
});

test('a deadlock that Prisma meets is tried again', async () => {
  for (const name of ['left', 'right']) await writeSharedValue(db, name, '');
  let [attempts, arrived] = [0, 0];
  const cross = (first, second) =>
    db.transaction(async (tx) => {
      attempts++;
      await writeSharedValue(tx, first, first);
      arrived++;
      await expect.poll(() => arrived).toBeGreaterThan(1);
      await writeSharedValue(tx, second, first);
    });
  await Promise.all([cross('left', 'right'), cross('right', 'left')]);
  expect(attempts).toBe(3);
});

test('Prisma cannot be used once its transaction has ended', async () => {
  const { prisma } = await db.transaction(async (tx) => ({ prisma: tx.prisma }));
  await expect(prisma.sharedValue.create({ data: { name: 'late', value: '' } })).rejects.toThrow();
  expect(await namesLike('late')).toEqual([]);
});

test('processes that propose different values all get the same one', async () => {
  const values = await Promise.all(['a', 'b', 'c'].map((value) => agreeOnValue(db, 'agreed', value)));
  expect([...new Set(values)]).toEqual([expect.stringMatching(/^[abc]$/)]);
});
