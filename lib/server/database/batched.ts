import type { Queryable } from './database';

/**
 * Lets the calls made in one turn of the event loop share one run, and so one statement. Under load
 * that is most of them. It is no cache: the run starts after the last call that it answers.
 */
export function batched<Item, Result>(
  run: (db: Queryable, items: Item[]) => Promise<Result>,
  most = Infinity,
) {
  const gathering = new WeakMap<Queryable, { items: Item[]; result: Promise<Result> }>();

  return (db: Queryable, item: Item): Promise<Result> => {
    let batch = gathering.get(db);
    if (!batch || batch.items.length >= most) {
      const items: Item[] = [];
      const result = new Promise(setImmediate).then(() => {
        gathering.delete(db);
        return run(db, items);
      });
      gathering.set(db, (batch = { items, result }));
    }
    batch.items.push(item);
    return batch.result;
  };
}
