import { availableParallelism } from 'node:os';
import pg from 'pg';
import { DatabaseClient } from './client';
import { watch } from './watchdog';

/** PgBouncer gives out 20 connections unless told otherwise, and the jobs and a command need theirs. */
const MOST_BEHIND_POOLER = 12;

export function defaultPoolSize({ isPooled = false } = {}): number {
  return Math.min(Math.max(3 * availableParallelism(), 6), isPooled ? MOST_BEHIND_POOLER : 20);
}

/** A pool that outlives dropped connections and fails, rather than waits for ever, when none is free. */
export function createPool(url: string, size: number): pg.Pool {
  const pool = new pg.Pool({
    Client: DatabaseClient,
    connectionString: url,
    max: size,
    connectionTimeoutMillis: 30_000,
    idleTimeoutMillis: 60_000,
  });
  // The query that meets a broken connection reports it; without a listener it would end the process.
  pool.on('error', () => {});
  pool.on('connect', (client) => watch(client as pg.ClientBase as DatabaseClient));
  pool.on('release', (_error, released) => {
    const client = released as pg.ClientBase as DatabaseClient;
    // The next connection may reach a server that takes writes. And no borrower may inherit a transaction.
    if (client.isReadOnly || client.getTransactionStatus() !== 'I') void client.end();
  });
  return pool;
}
