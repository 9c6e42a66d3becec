import { type Queryable } from '@/lib/server/platform/database/database';
import { beginSnapshot, commit } from '@/lib/server/platform/database/session.sql';
import { join, raw, sql, type Sql } from '@/lib/server/platform/database/sql';
import type { Observer } from '../integrity/observer';
import { identifier, listTables, readSequences, savedRows, type Table } from './catalog.sql';
import { writeDurably, writeGzipped } from './files';
import { sumsPath, tablePath, type TableEntry } from './layout';
import { describeSnapshot, listAppliedMigrations } from './snapshot.sql';

const ROWS_AT_ONCE = { small: 1000, large: 200 };

/** The column `line` of a query, through a cursor. */
async function* linesFrom(session: Queryable, query: Sql, atOnce: number): AsyncGenerator<string[]> {
  await session.query(sql`DECLARE lines NO SCROLL CURSOR FOR ${query}`);
  for (;;) {
    const rows = await session.query<{ line: string }>(raw(`FETCH ${atOnce} FROM lines`));
    if (rows.length === 0) break;
    yield rows.map(({ line }) => line);
  }
  await session.query(sql`CLOSE lines`);
}

async function* asText(batches: AsyncIterable<string[]>, counted: (lines: number) => void = () => {}) {
  for await (const lines of batches) {
    counted(lines.length);
    yield `${lines.join('\n')}\n`;
  }
}

async function dumpTable(session: Queryable, table: Table, folder: string, observer: Observer) {
  const columns = table.columns.map(({ name }) => name);
  const values = columns.map((name) => sql`${identifier(name)}::text`);
  const query = sql`SELECT to_json(ARRAY[${join(values, ', ')}])::text AS line
    FROM ${identifier(table.name)} WHERE ${savedRows(table.name)}`;
  let rows = 0;
  const lines = linesFrom(session, query, ROWS_AT_ONCE[table.hasLargeValues ? 'large' : 'small']);
  const text = asText(lines, (count) => {
    rows += count;
    observer.advance(count);
  });
  const sha256 = await writeGzipped(tablePath(folder, table.name), text);
  return { name: table.name, columns, rows, sha256 };
}

/** Writes every table as it was at one instant. Writes to the database go on; only a migration has to wait. */
export async function dumpTables(session: Queryable, folder: string, observer: Observer) {
  const names = (await listTables(session)).map(({ name }) => identifier(name));
  await beginSnapshot(session);
  // Before the first query, which is what fixes the instant: an ALTER TABLE can empty a table for older snapshots.
  await session.query(sql`LOCK TABLE ${join(names, ', ')} IN ACCESS SHARE MODE`);
  const { takenAt, ...content } = await describeSnapshot(session);
  const migrations = await listAppliedMigrations(session);
  const catalog = await listTables(session);
  const estimate = catalog.reduce((sum, table) => sum + table.estimatedRows, 0);
  observer.begin('Saving tables', estimate, 'items');
  const tables: TableEntry[] = [];
  for (const table of catalog) tables.push(await dumpTable(session, table, folder, observer));

  const sums = sql`SELECT format('%s  content/%s/%1$s', sha256, left(sha256, 2)) AS line FROM blobs ORDER BY sha256 COLLATE "C"`;
  await writeDurably(sumsPath(folder), asText(linesFrom(session, sums, ROWS_AT_ONCE.small)));
  const sequences = await readSequences(session);
  await commit(session);
  return { takenAt, migrations, tables, sequences, content };
}
