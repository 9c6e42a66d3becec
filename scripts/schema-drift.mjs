// Prisma's own `migrate diff` needs an engine that is downloaded at install. This is the same engine as
// WebAssembly, from npm.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { PrismaPg } from '@prisma/adapter-pg';
import { bindMigrationAwareSqlAdapterFactory, ColumnTypeEnum } from '@prisma/driver-adapter-utils';
import * as engine from '@prisma/schema-engine-wasm/schema_engine_bg';
import { findFiles, inRoot, root } from './build/project.mjs';

const OID = { char: 18, text: 25, nameArray: 1003, textArray: 1009 };

const wasm = createRequire(import.meta.url).resolve('@prisma/schema-engine-wasm/schema_engine_bg');
const { instance } = await WebAssembly.instantiate(readFileSync(wasm.replace(/js$/, 'wasm')), {
  './schema_engine_bg.js': engine,
});
engine.__wbg_set_wasm(instance.exports);
instance.exports.__wbindgen_start();

/** The stock adapter refuses two types that only PostgreSQL's catalog uses. */
class CatalogAdapter extends PrismaPg {
  async connect() {
    const adapter = await super.connect();
    const { queryRaw } = adapter;
    adapter.queryRaw = async (query) => {
      const result = await adapter.performIO(query);
      const characters = [];
      result.fields.forEach((field, column) => {
        if (field.dataTypeID === OID.char) {
          field.dataTypeID = OID.text;
          characters.push(column);
        } else if (field.dataTypeID === OID.nameArray) {
          field.dataTypeID = OID.textArray;
          for (const row of result.rows) row[column] &&= row[column].slice(1, -1).split(',');
        }
      });
      const mapped = await queryRaw.call(
        Object.create(adapter, { performIO: { value: async () => result } }),
        query,
      );
      for (const column of characters) mapped.columnTypes[column] = ColumnTypeEnum.Character;
      return mapped;
    };
    this.connected = adapter;
    return adapter;
  }
}

/** The SQL that would turn the database into what the Prisma schema describes; empty if they agree. */
export async function schemaDrift(databaseUrl) {
  const files = findFiles('prisma', /\.prisma$/).map((path) => ({
    path,
    content: readFileSync(inRoot(path), 'utf8'),
  }));
  const factory = new CatalogAdapter({ connectionString: databaseUrl });
  const schemaEngine = await engine.SchemaEngine.new(
    { datamodels: files.map(({ path, content }) => [path, content]) },
    () => {},
    bindMigrationAwareSqlAdapterFactory(factory),
  );
  try {
    const { exitCode, stdout } = await schemaEngine.diff({
      from: { tag: 'schemaDatasource', files, configDir: root },
      to: { tag: 'schemaDatamodel', files },
      script: true,
      exitCode: true,
      filters: { externalTables: [], externalEnums: [] },
    });
    return exitCode === 0 ? '' : stdout;
  } finally {
    await factory.connected?.dispose();
  }
}
