import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';
import type { Logger } from 'pino';
import { ADVISORY_LOCKS } from '../advisory-locks.sql';
import { connectUnwatched } from '../connect';
import { isLockTimeout } from '../faults';
import { locateCluster, type Cluster } from './cluster';
import { SetUpError } from './set-up-error';

interface Options {
  /** Claims the database for this server; a second server is refused. */
  serving?: boolean;
  connections: number;
  log?: Logger;
}

export interface EmbeddedPostgres {
  url: string;
  /** Stops the database, unless another process is still attached. */
  detach(): Promise<void>;
}

const STARTING_OR_STOPPING = '57P03';
const ATTEMPTS = 25;

/** A connection that counts as one user of the database, which is started if need be. */
async function join(cluster: Cluster, connections: number): Promise<pg.Client> {
  for (let failures = 0; ;) {
    try {
      const client = await connectUnwatched(cluster.url).catch(async (error: NodeJS.ErrnoException) => {
        const nobodyListens = error.code === 'ENOENT' || error.code === 'ECONNREFUSED';
        if (!nobodyListens || cluster.isRunning()) throw error;
        await cluster.start(connections);
        return connectUnwatched(cluster.url);
      });
      await client.query('SELECT pg_advisory_lock_shared($1, 0)', [ADVISORY_LOCKS.embeddedUse]);
      return client;
    } catch (error) {
      if (error instanceof SetUpError) throw error;
      // Another process may be starting or stopping it, or a killed one's children still leaving.
      // Recovery after a crash takes as long as it takes.
      const recovering = (error as pg.DatabaseError).code === STARTING_OR_STOPPING;
      if (!recovering && ++failures === ATTEMPTS) throw error;
      await sleep(200);
    }
  }
}

async function claim(client: pg.Client, dataDir: string): Promise<void> {
  try {
    // A short wait, in which the lock of a server that has just been killed is let go.
    await client.query(
      `SET LOCAL lock_timeout = '1s'; SELECT pg_advisory_lock(${ADVISORY_LOCKS.embeddedServer}, 0)`,
    );
  } catch (error) {
    await client.end();
    if (!isLockTimeout(error)) throw error;
    throw new Error(
      `The folder ${dataDir} is in use by another Strongroom. Stop that one, or set DATA_DIR to another.`,
    );
  }
}

/**
 * Starts the database in `dataDir`, or adopts the one that runs there, and starts it again if it dies.
 * Who is using it is kept in its own advisory locks, which no `kill -9` can leave behind.
 */
export async function attachEmbeddedPostgres(dataDir: string, options: Options): Promise<EmbeddedPostgres> {
  const cluster = await locateCluster(dataDir);
  let leaving = false;

  async function attach(): Promise<pg.Client> {
    const client = await join(cluster, options.connections);
    if (options.serving) await claim(client, dataDir);
    client.once('end', () => {
      if (!leaving) attached = reattach();
    });
    return client;
  }

  async function reattach(): Promise<pg.Client | null> {
    options.log?.warn('lost the embedded database; starting it again');
    while (!leaving) {
      try {
        return await attach();
      } catch (err) {
        options.log?.error({ err }, 'the embedded database is still down');
        await sleep(1000);
      }
    }
    return null;
  }

  let attached: Promise<pg.Client | null> = attach();
  await attached;

  return {
    url: cluster.url,
    async detach() {
      leaving = true;
      const client = await attached;
      // Let go first: two that leave together must not each see the other still there.
      const last = await client
        ?.query('SELECT pg_advisory_unlock_all()')
        .then(() => client.query('SELECT 1 WHERE pg_try_advisory_lock($1, 0)', [ADVISORY_LOCKS.embeddedUse]))
        .catch(() => null);
      if (last?.rowCount) await cluster.stop();
      await client?.end();
    },
  };
}
