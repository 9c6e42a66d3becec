import { afterAll, beforeEach, expect, test } from 'vitest';
import { createDatabase } from '@/e2e/support/postgres';
import { batched } from './batched';
import { openDatabase } from './database';
import { sql } from './sql';

const database = await createDatabase();
const db = openDatabase(database.url, 2);
afterAll(() => db.close().then(database.drop));
await db.query(sql`CREATE TABLE marks (id int PRIMARY KEY)`);
beforeEach(async () => void (await db.query(sql`DELETE FROM marks`)));

const mark = (id: number) => sql`INSERT INTO marks VALUES (${id})`;
const marks = () => db.query(sql`SELECT id FROM marks ORDER BY id`);

test.each([
  ['last', async () => {}],
  ['before another', (tx) => tx.query(mark(2))],
])('a sent statement that fails %s undoes the transaction, with its own error', async (_, rest) => {
  const failing = db.transaction((tx) => {
    tx.send(mark(1));
    tx.send(mark(1));
    return rest(tx);
  });
  await expect(failing).rejects.toMatchObject({ code: '23505' });
  expect(await marks()).toEqual([]);
  await db.transaction((tx) => tx.query(mark(2)));
  expect(await marks()).toEqual([{ id: 2 }]);
});

test('a statement that comes after its transaction has ended does not run', async () => {
  const ended = await db.transaction(async (tx) => tx);
  await expect(ended.query(mark(1))).rejects.toThrow('already ended');
  expect(await marks()).toEqual([]);
});

test('of two transactions that deadlock, both commit in the end', async () => {
  await db.query(sql`INSERT INTO marks VALUES (1), (2)`);
  let holding = 0;
  const cross = (first: number, second: number) =>
    db.transaction(async (tx) => {
      await tx.query(sql`SELECT FROM marks WHERE id = ${first} FOR UPDATE`);
      holding++;
      await expect.poll(() => holding >= 2).toBe(true);
      await tx.query(sql`SELECT FROM marks WHERE id = ${second} FOR UPDATE`);
      tx.send(mark(first * 10));
    });
  await Promise.all([cross(1, 2), cross(2, 1)]);
  expect([holding, await marks()]).toEqual([3, [{ id: 1 }, { id: 2 }, { id: 10 }, { id: 20 }]]);
});

test('a call never joins a batch that has already started', async () => {
  let late;
  const gather = batched(async (_, items) => {
    late ??= gather(db, 'late');
    return items.join();
  });
  expect(await Promise.all([gather(db, 'a'), gather(db, 'b')])).toEqual(['a,b', 'a,b']);
  expect(await late).toBe('late');
});
