import { accessSync, constants, mkdirSync } from 'node:fs';
import { loadConfig, SettingError, type Config } from '../config';
import { openDatabase } from '../database/database';
import { attachEmbeddedPostgres } from '../database/embedded/attach';
import { inspectDatabase } from '../database/inspect-database';
import { migrate } from '../database/migrate';
import { defaultPoolSize } from '../database/pool';
import { agreeOnValue } from '../database/shared-values';
import { createLogger } from '../logger';
import { localSecret } from '../secrets';
import type { OpenServices } from './context';
import { createNudger } from './nudge';
import { openStores } from './open-stores';
import { createRunnerPulse } from './runner-pulse';

function prepareDataDir(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    accessSync(folder, constants.W_OK);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new SettingError(
      `The setting DATA_DIR must be a folder that this user can write to: ${folder} (${code}).`,
    );
  }
}

/**
 * Connects and migrates, whether or not a server is running. With `serving`, rejects if another
 * server is using the same embedded database. `prepare` takes the place of migrating.
 */
export async function openServices(
  config: Config,
  { serving = false, prepare = (url: string) => migrate(url) } = {},
): Promise<OpenServices> {
  prepareDataDir(config.DATA_DIR);
  const log = createLogger(config, serving);
  const closers: (() => Promise<void>)[] = [];
  const close = async () => {
    while (closers.length > 0) await closers.pop()?.();
  };

  try {
    let databaseUrl = config.DATABASE_URL;
    if (!databaseUrl) {
      const connections = (config.DATABASE_POOL_SIZE ?? defaultPoolSize()) * 2 + 100;
      const embedded = await attachEmbeddedPostgres(config.DATA_DIR, { serving, connections, log });
      closers.push(embedded.detach);
      databaseUrl = embedded.url;
    }
    const { schema, isPooled } = await inspectDatabase(databaseUrl, { serving, log });
    await prepare(databaseUrl);

    const db = openDatabase(databaseUrl, config.DATABASE_POOL_SIZE ?? defaultPoolSize({ isPooled }), schema);
    const { nudge, flush } = createNudger(db, log);
    closers.push(async () => {
      await flush();
      // A pool waits for its busy connections, and a stuck statement must not keep the process alive.
      const patience = new Promise((resolve) => setTimeout(resolve, 5000).unref());
      await Promise.race([db.close(), patience]);
    });
    const secret = await agreeOnValue(db, 'session_secret', localSecret(config.DATA_DIR, 'session'));
    const stores = openStores(config, db);
    const runnerPulse = createRunnerPulse();
    return { config, db, stores, log, secret, nudge, runnerPulse, databaseUrl, close };
  } catch (error) {
    await close();
    throw error;
  }
}

/** For the operator's commands. */
export async function withServices<Result>(
  work: (services: OpenServices) => Promise<Result>,
  config: Config = loadConfig(),
): Promise<Result> {
  const services = await openServices(config);
  try {
    return await work(services);
  } finally {
    await services.close();
  }
}
