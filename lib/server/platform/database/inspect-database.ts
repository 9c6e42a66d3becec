import type { Logger } from 'pino';
import { checkDatabase } from './check-database';
import { connect } from './connect';
import { mendCollations } from './mend-collations';

/** Comes before the migrations: refuses a database that cannot work, and mends what an upgrade of it has broken. */
export async function inspectDatabase(url: string, { serving, log }: { serving: boolean; log: Logger }) {
  const client = await connect(url);
  try {
    await checkDatabase(client, serving);
    await mendCollations(client, log);
    const { rows } = await client.query<{ schema: string }>('SELECT current_schema() AS schema');
    // A pooler makes up the process number that it greets with.
    return { schema: rows[0]!.schema, isPooled: client.processID !== client.backend?.pid };
  } finally {
    await client.end();
  }
}
