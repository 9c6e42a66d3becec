/** Prisma sends each value of an `in` as a parameter, and a statement takes only so many. */
export function* slices<Item>(items: Item[], size = 10_000): Generator<Item[]> {
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size);
}

export interface IdWindow {
  first: number;
  last: number;
}

/** Cuts a table's ids into runs of `size`, so that no statement has to cover all of it. */
export function idWindows(ids: Record<'_min' | '_max', { id: number | null }>, size: number): IdWindow[] {
  const windows = [];
  const end = ids._max.id ?? 0;
  for (let first = ids._min.id ?? 1; first <= end; first += size)
    windows.push({ first, last: Math.min(first + size - 1, end) });
  return windows;
}

export const idsOf = (rows: { id: number }[]) => rows.map(({ id }) => id);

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
