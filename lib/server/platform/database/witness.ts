import pg from 'pg';
import { DatabaseClient, type Backend } from './client';

const PATIENCE_MS = 5000;

const NAMED = `
  unnest($1::int[], $2::text[]) named (pid, started) JOIN pg_stat_activity a
    ON a.pid = named.pid AND extract(epoch FROM a.backend_start)::text IS NOT DISTINCT FROM named.started`;

/** A fresh connection, over which the server is asked about the others. */
export interface Witness {
  /** The numbers of those that exist and are running a statement or waiting for a lock. */
  atWork(backends: Backend[]): Promise<Set<number>>;
  /** Ends them, so that their locks are free. */
  terminate(backends: Backend[]): Promise<void>;
}

/** Never rejects. `answered` is called if anything answers at the address, even with a refusal. */
export async function withWitness(
  url: string,
  answered: () => void,
  work: (witness: Witness) => Promise<void>,
): Promise<void> {
  let client: DatabaseClient | undefined;

  async function ask(text: string, backends: Backend[]) {
    const deadline = setTimeout(() => client!.abandon(), PATIENCE_MS).unref();
    const values = [backends.map(({ pid }) => pid), backends.map(({ started }) => started)];
    const { rows } = await client!.query<{ pid: number }>(text, values).finally(() => clearTimeout(deadline));
    return new Set(rows.map(({ pid }) => pid));
  }

  try {
    client = new DatabaseClient({ connectionString: url, patienceMs: PATIENCE_MS });
    await client.once('connect', answered).connect();
    await work({
      atWork: (backends) =>
        ask(`SELECT a.pid FROM ${NAMED} WHERE a.wait_event_type IS DISTINCT FROM 'Client'`, backends),
      async terminate(backends) {
        await ask(`SELECT pg_terminate_backend(a.pid) FROM ${NAMED} WHERE started IS NOT NULL`, backends);
      },
    });
  } catch (error) {
    if (error instanceof pg.DatabaseError) answered();
  } finally {
    void client?.end();
    setTimeout(() => client?.socket.destroy(), PATIENCE_MS).unref();
  }
}
