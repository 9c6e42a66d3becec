import pg from 'pg';

/** One connection outside the pools, for locks that last as long as it does. */
export async function connect(url: string): Promise<pg.Client> {
  const client = new pg.Client({
    connectionString: url,
    application_name: 'strongroom',
    connectionTimeoutMillis: 10_000,
    keepAlive: true,
  });
  // A break shows in the next query and as `end`; without a listener it would end the process.
  client.on('error', () => {});
  await client.connect();
  return client;
}
