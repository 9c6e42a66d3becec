import type { Connection, Database } from './database';

/**
 * Lets calls share one run, and so one statement: those of one turn of the event loop, and those that
 * come while it waits for a connection. It is no cache: the run starts after the last call that it answers.
 */
export function batched<Item, Result>(
  run: (connection: Connection, items: Item[]) => Promise<Result>,
  most = Infinity,
) {
  const gathering = new WeakMap<Database, { items: Item[]; result: Promise<Result> }>();

  async function runSoon(db: Database, items: Item[]): Promise<Result> {
    const stopGathering = () => gathering.get(db)?.items === items && gathering.delete(db);
    await new Promise(setImmediate);
    return db
      .borrow((connection) => {
        stopGathering();
        return run(connection, items);
      })
      .finally(stopGathering);
  }

  return (db: Database, item: Item): Promise<Result> => {
    let batch = gathering.get(db);
    if (!batch || batch.items.length >= most) {
      const items: Item[] = [];
      gathering.set(db, (batch = { items, result: runSoon(db, items) }));
    }
    batch.items.push(item);
    return batch.result;
  };
}
