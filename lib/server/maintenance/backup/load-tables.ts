import type { Queryable } from '@/lib/server/platform/database/database';
import { join, raw, sql } from '@/lib/server/platform/database/sql';
import type { Observer } from '../integrity/observer';
import { identifier, savedRows, type Table } from './catalog.sql';
import { linesOf } from './files';
import { tablePath, type Snapshot, type TableEntry } from './layout';

const BATCH_CHARACTERS = 1024 * 1024;

/** Changes a row on its way in. */
export type Rewrite = (table: TableEntry, line: string) => string;

/**
 * Takes away the tables' triggers, foreign keys and plain indexes, which their owner may do without being
 * a superuser. Resolves to the statements that bring them back, and so check the rows against them.
 */
async function setRulesAside(tx: Queryable, names: string[]): Promise<string[]> {
  const ours = sql`(SELECT quote_ident(name)::regclass FROM unnest(${names}::text[]) name)`;
  const rules = await tx.query<{ away: string; back: string }>(sql`
    SELECT 1 AS turn, format('ALTER TABLE %s DISABLE TRIGGER %I', tgrelid::regclass, tgname) AS away,
      format('ALTER TABLE %s ENABLE %s TRIGGER %I', tgrelid::regclass,
        CASE tgenabled WHEN 'A' THEN 'ALWAYS' WHEN 'R' THEN 'REPLICA' END, tgname) AS back
    FROM pg_trigger WHERE tgrelid IN ${ours} AND NOT tgisinternal AND tgenabled <> 'D'
    UNION ALL
    SELECT 2, format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname),
      format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid))
    FROM pg_constraint WHERE contype = 'f' AND conrelid IN ${ours}
    UNION ALL
    SELECT 3, format('DROP INDEX %s', indexrelid::regclass), pg_get_indexdef(indexrelid)
    FROM pg_index WHERE indrelid IN ${ours} AND NOT indisunique AND NOT indisexclusion
    ORDER BY turn`);
  for (const { away } of rules) await tx.query(raw(away));
  return rules.map(({ back }) => back).reverse();
}

async function* batchesOf(lines: AsyncIterable<string>): AsyncGenerator<string[]> {
  let batch: string[] = [];
  let characters = 0;
  for await (const line of lines) {
    batch.push(line);
    characters += line.length;
    if (characters < BATCH_CHARACTERS) continue;
    yield batch;
    [batch, characters] = [[], 0];
  }
  if (batch.length > 0) yield batch;
}

/** Types come from the target's own catalog, so nothing in a backup is ever run as SQL. */
function inserter(saved: TableEntry, { columns }: Table) {
  const values = saved.columns.map((name, index) => {
    const type = columns.find((column) => column.name === name)?.type;
    if (!type) throw new Error(`The backup has a column ${saved.name}.${name} that no migration makes.`);
    return raw(`(line ->> ${index})::${type}`);
  });
  return (lines: string[]) => sql`
    INSERT INTO ${identifier(saved.name)} (${join(saved.columns.map(identifier), ', ')}) OVERRIDING SYSTEM VALUE
    SELECT ${join(values, ', ')} FROM jsonb_array_elements(${`[${lines.join(',')}]`}::jsonb) line`;
}

export async function lockTables(tx: Queryable, tables: Table[]): Promise<void> {
  const names = tables.map(({ name }) => identifier(name));
  await tx.query(sql`LOCK TABLE ${join(names, ', ')} IN ACCESS EXCLUSIVE MODE`);
}

/** Replaces the rows of `tables` with the snapshot's. No trigger fires, so nothing is announced twice. */
export async function loadTables(
  tx: Queryable,
  { folder, manifest }: Snapshot,
  tables: Table[],
  rewrite: Rewrite,
  observer: Observer,
): Promise<void> {
  const rules = await setRulesAside(
    tx,
    tables.map(({ name }) => name),
  );

  const rows = manifest.tables.reduce((sum, table) => sum + table.rows, 0);
  observer.begin('Restoring tables', rows, 'items');
  for (const table of tables) {
    const saved = manifest.tables.find(({ name }) => name === table.name)!;
    const insert = inserter(saved, table);
    // Migrations seed some rows, and the backup has them as they became.
    await tx.query(sql`DELETE FROM ${identifier(table.name)} WHERE ${savedRows(table.name)}`);
    for await (const lines of batchesOf(linesOf(tablePath(folder, table.name)))) {
      await tx.query(insert(lines.map((line) => rewrite(saved, line))));
      observer.advance(lines.length);
    }
  }

  observer.begin('Building indexes', rules.length + tables.length, 'items');
  const analyses = tables.map(({ name }) => sql`ANALYZE ${identifier(name)}`);
  for (const statement of [...analyses, ...rules.map(raw)]) {
    await tx.query(statement);
    observer.advance(1);
  }
  await tx.query(sql`SELECT setval(to_regclass(quote_ident(key)), value::bigint)
    FROM jsonb_each_text(${JSON.stringify(manifest.sequences)}::jsonb)`);
}
