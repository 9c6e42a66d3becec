import { one, type Queryable } from './database/database';
import { raw, sql, type Sql } from './database/sql';

/** Conditions that cut a table's ids into runs of `size`, so that no statement has to cover all of it. */
export async function* idWindows(
  db: Queryable,
  table: 'blobs' | 'documents',
  size: number,
): AsyncGenerator<(column: Sql) => Sql> {
  const { first, last } = await one(
    db.query<{ first: number; last: number }>(
      sql`SELECT coalesce(min(id), 1) AS first, coalesce(max(id), 0) AS last FROM ${raw(table)}`,
    ),
  );
  for (let start = first; start <= last; start += size) {
    const end = Math.min(start + size - 1, last);
    yield (column) => sql`${column} BETWEEN ${start} AND ${end}`;
  }
}

/** Every row that `page` gives, when it is asked again and again for those after the last id. */
export async function* rowsById<Row extends { id: number }>(
  page: (after: number) => Promise<Row[]>,
): AsyncGenerator<Row> {
  for (let rows = await page(-1); rows.length > 0; rows = await page(rows.at(-1)!.id)) yield* rows;
}

/** Works on up to `width` items at once, and reads no further ahead. After a failure it waits for the rest, then rejects. */
export async function forEachAtOnce<Item>(
  items: AsyncIterable<Item> | Iterable<Item>,
  width: number,
  work: (item: Item) => Promise<void>,
): Promise<void> {
  const running = new Set<Promise<void>>();
  const failures: unknown[] = [];
  let wake = () => {};
  try {
    for await (const item of items) {
      const task: Promise<void> = work(item)
        .catch((error: unknown) => void failures.push(error))
        .then(() => {
          running.delete(task);
          wake();
        });
      running.add(task);
      // Not Promise.race, which would pile its callbacks onto a long task.
      if (running.size >= width) await new Promise<void>((resolve) => (wake = resolve));
      if (failures.length > 0) break;
    }
  } finally {
    await Promise.all(running);
  }
  if (failures.length > 0) throw failures[0];
}
