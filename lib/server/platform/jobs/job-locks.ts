import pLimit from 'p-limit';
import type pg from 'pg';
import { ADVISORY_LOCKS } from '../database/advisory-locks.sql';
import { connect } from '../database/connect';

export interface JobLocks {
  /** Resolves to the lock's release, or to null if another process holds it. `lost` is called if it ends sooner. */
  take(name: string, lost: () => void): Promise<(() => Promise<void>) | null>;
  close(): Promise<void>;
}

/**
 * What keeps runs of a job apart: advisory locks, all on one connection, which end with the process.
 * The queue's own locks would outlive a killed one by four hours.
 */
export function createJobLocks(url: string): JobLocks {
  const inTurn = pLimit(1);
  let session: { client: pg.Client; holders: Set<() => void> } | undefined;

  async function open() {
    const opened = { client: await connect(url), holders: new Set<() => void>() };
    const ended = () => {
      if (session === opened) session = undefined;
      for (const lost of opened.holders) lost();
    };
    opened.client.on('error', ended).on('end', ended);
    return opened;
  }

  async function take(name: string, lost: () => void) {
    const { client, holders } = (session ??= await open());
    const key = [ADVISORY_LOCKS.job, name];
    const { rowCount } = await client.query('SELECT 1 WHERE pg_try_advisory_lock($1, hashtext($2))', key);
    if (!rowCount) return null;
    holders.add(lost);
    return async () => {
      holders.delete(lost);
      // Ending the connection is the one other way to be sure that the lock is free.
      await inTurn(() => client.query('SELECT pg_advisory_unlock($1, hashtext($2))', key)).catch(() =>
        client.end(),
      );
    };
  }

  return {
    take: (name, lost) => inTurn(take, name, lost),
    close: () => inTurn(async () => session?.client.end()),
  };
}
