import type { DatabaseClient } from './client';
import { connect } from './connect';

const OLDEST_POSTGRES = 15;

const FACTS = `
  SELECT current_setting('server_version_num')::int / 10000 AS major, current_setting('server_encoding') AS encoding,
    quote_ident(current_user) AS role, quote_ident(current_database()) AS database, quote_ident(current_schema()) AS schema,
    has_database_privilege(current_database(), 'CREATE') AS "mayAddSchemas",
    has_schema_privilege((SELECT oid FROM pg_namespace WHERE nspname = current_schema()), 'CREATE') AS "mayAddTables",
    EXISTS (SELECT FROM pg_tables WHERE schemaname = 'graphile_worker' AND tablename = 'migrations') AS "hasQueue",
    extnamespace::regnamespace::text AS "trigramSchema", has_schema_privilege(extnamespace, 'USAGE') AS "mayUseTrigrams"
  FROM (SELECT) AS one LEFT JOIN pg_extension ON extname = 'pg_trgm'`;

interface Facts {
  major: number;
  encoding: string;
  role: string;
  database: string;
  schema: string | null;
  mayAddSchemas: boolean;
  mayAddTables: boolean | null;
  hasQueue: boolean;
  trigramSchema: string | null;
  mayUseTrigrams: boolean | null;
}

function missingGrants(facts: Facts, serving: boolean): string[] {
  const { role, database, schema, trigramSchema } = facts;
  // The job queue has a schema of its own. Without it a command, such as a backup, can still do its work.
  const addsToDatabase = !trigramSchema || (serving && !facts.hasQueue);
  return [
    addsToDatabase && !facts.mayAddSchemas && `CREATE ON DATABASE ${database}`,
    !facts.mayAddTables && `CREATE ON SCHEMA ${schema}`,
    trigramSchema && !facts.mayUseTrigrams && `USAGE ON SCHEMA ${trigramSchema}`,
  ].flatMap((right) => (right ? [`GRANT ${right} TO ${role};`] : []));
}

/** Whether a pooler moves connections between the server's processes, or lets two share one. */
async function sharesBackends(first: DatabaseClient): Promise<boolean> {
  const second = await connect(first.url);
  try {
    for (const client of [first, first, second, second, first]) {
      const { rows } = await client.query('SELECT pg_backend_pid() AS pid');
      if (rows[0].pid !== client.backend?.pid) return true;
    }
    return first.backend?.pid === second.backend?.pid;
  } finally {
    await second.end();
  }
}

/** Throws one line that says what to change, unless Strongroom can work with this database. */
export async function checkDatabase(client: DatabaseClient, serving: boolean): Promise<void> {
  const facts = (await client.query<Facts>(FACTS)).rows[0]!;
  const { major, encoding } = facts;
  if (major < OLDEST_POSTGRES)
    throw new Error(
      `DATABASE_URL names PostgreSQL ${major}, and Strongroom needs ${OLDEST_POSTGRES} or later.`,
    );
  if (encoding !== 'UTF8')
    throw new Error(`DATABASE_URL names a database in ${encoding}. Create one with ENCODING 'UTF8'.`);
  if (await sharesBackends(client))
    throw new Error(
      'DATABASE_URL names a pooler in transaction or statement mode, and Strongroom needs session mode. ' +
        'Set pool_mode = session, or connect to PostgreSQL directly.',
    );
  if (client.isReadOnly)
    throw new Error(
      'DATABASE_URL names a database that is read-only. Name the primary server, or turn default_transaction_read_only off.',
    );
  if (!facts.schema)
    throw new Error(
      `The search_path of DATABASE_URL names no schema that the role ${facts.role} may use. Create one, or grant USAGE and CREATE on it.`,
    );
  const grants = missingGrants(facts, serving);
  if (grants.length > 0)
    throw new Error(
      `The role in DATABASE_URL lacks a right. Have the database's owner run: ${grants.join(' ')}`,
    );
}
