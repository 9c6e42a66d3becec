import type pg from 'pg';

/** What a value is, as far as JavaScript can tell. */
export type Kind = 'number' | 'string' | 'boolean' | 'date' | 'bytes' | 'json' | 'void' | `${string}[]`;

export interface Description {
  parameters: Kind[];
  columns: Map<string, Kind>;
}

// The driver gives `numeric` as text.
const KINDS = `
  WITH plain AS (
    SELECT oid, typarray, CASE
      WHEN typname IN ('int2', 'int4', 'int8', 'float4', 'float8', 'oid') THEN 'number'
      WHEN typname IN ('json', 'jsonb') THEN 'json'
      WHEN typname IN ('timestamptz', 'timestamp') THEN 'date'
      WHEN typname = 'bool' THEN 'boolean'
      WHEN typname = 'bytea' THEN 'bytes'
      WHEN typname = 'void' THEN 'void'
      ELSE 'string' END AS kind
    FROM pg_type WHERE typcategory <> 'A')
  SELECT oid::int, kind FROM plain UNION ALL SELECT typarray::int, kind || '[]' FROM plain`;

/** Has PostgreSQL parse statements and name their types, without running them. */
export async function createDescriber(client: pg.Client) {
  const kinds = new Map<number, Kind>((await client.query(KINDS)).rows.map(({ oid, kind }) => [oid, kind]));

  return (text: string) =>
    new Promise<Description>((resolve, reject) => {
      const described: Description = { parameters: [], columns: new Map() };
      const noteParameters = ({ dataTypeIDs }: { dataTypeIDs: number[] }) =>
        (described.parameters = dataTypeIDs.map((oid) => kinds.get(oid)!));
      client.connection
        .removeAllListeners('parameterDescription')
        .once('parameterDescription', noteParameters);
      client.query({
        submit(connection: pg.Connection) {
          connection.parse({ name: '', text, types: [] }, true);
          connection.describe({ type: 'S' }, true);
          connection.sync();
        },
        handleRowDescription({ fields }: { fields: pg.FieldDef[] }) {
          described.columns = new Map(fields.map(({ name, dataTypeID }) => [name, kinds.get(dataTypeID)!]));
        },
        handleError: reject,
        handleReadyForQuery: () => resolve(described),
      });
    });
}
