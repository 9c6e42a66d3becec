import { PrismaPg } from '@prisma/adapter-pg';
import type {
  SqlDriverAdapter,
  SqlDriverAdapterFactory,
  Transaction as AdapterTransaction,
} from '@prisma/driver-adapter-utils';
import type pg from 'pg';
import { PrismaClient, type Prisma } from '@/lib/generated/prisma/client';

// Prisma's own transactions send each statement apart, and would make every hot request pay for them. So a
// transaction is always ours, and Prisma joins it at its first use: it opens one of its own that holds no
// connection, and whose statements go to ours.

/** Prisma's models. Its raw SQL and transactions are left out, since `Db` has both. */
export type Models = Omit<Prisma.TransactionClient, `$${string}` | symbol>;

/** Runs one of Prisma's statements in its turn, on a transaction's connection. */
export type RunInTurn = (statement: pg.QueryConfig) => Promise<pg.QueryResult>;

export interface JoinedModels {
  models: Models;
  leave(): void;
}

export interface PrismaOnPool {
  models: Models;
  join(run: RunInTurn): JoinedModels;
  close(): Promise<void>;
}

/** The level marks a transaction as a guest; those that Prisma starts for a nested write name none. */
const AS_GUEST = { isolationLevel: 'ReadCommitted', maxWait: 30_000, timeout: 2 ** 31 - 1 } as const;

/** Its first statement is not SQL, but the name of the connection that the rest are for. */
function guestTransaction(
  pooled: SqlDriverAdapter,
  hosts: Map<string, SqlDriverAdapter>,
): AdapterTransaction {
  let host: SqlDriverAdapter | undefined;
  return {
    provider: pooled.provider,
    adapterName: pooled.adapterName,
    options: { usePhantomQuery: true },
    queryRaw: (query) => host!.queryRaw(query),
    async executeRaw(query) {
      if (host) return host.executeRaw(query);
      host = hosts.get(query.sql);
      return 0;
    },
    commit: async () => {},
    rollback: async () => {},
  };
}

type Call = (model: string, method: string, args: unknown) => Promise<unknown>;

function modelsCalling(call: Call): Models {
  const methodsOf = (model: string) =>
    new Proxy({}, { get: (_, method: string) => (args: unknown) => call(model, method, args) });
  return new Proxy({} as Models, { get: (_, model: string) => methodsOf(model) });
}

/** Prisma ignores `search_path`, so it is told which schema holds the tables. */
export function openPrisma(pool: pg.Pool, schema: string): PrismaOnPool {
  const hosts = new Map<string, SqlDriverAdapter>();
  const factory = new PrismaPg(pool, { schema });
  const adapter: SqlDriverAdapterFactory = {
    provider: factory.provider,
    adapterName: factory.adapterName,
    async connect() {
      const pooled = await factory.connect();
      const startTransaction: SqlDriverAdapter['startTransaction'] = async (level) =>
        level ? guestTransaction(pooled, hosts) : pooled.startTransaction();
      return Object.assign(Object.create(pooled) as SqlDriverAdapter, { startTransaction });
    },
  };
  const client = new PrismaClient({ adapter, transactionOptions: { maxWait: 30_000, timeout: 300_000 } });
  let joins = 0;

  function join(run: RunInTurn): JoinedModels {
    const name = `transaction ${++joins}`;
    let leave = () => {};
    const left = new Promise<void>((resolve) => (leave = resolve));
    let failure: unknown;
    const query: RunInTurn = (statement) =>
      run(statement).catch((error: unknown) => Promise.reject((failure = error)));
    // To Prisma's adapter, which converts the values, the one connection looks like a pool.
    const lent = Object.assign(Object.create(pool) as pg.Pool, { query, on: () => {} });

    const guest = new Promise<Record<string, Record<string, (args: unknown) => Promise<unknown>>>>(
      (resolve, reject) => {
        client
          .$transaction(async (prisma) => {
            hosts.set(name, await new PrismaPg(lent).connect());
            await prisma.$executeRawUnsafe(name).finally(() => hosts.delete(name));
            resolve(prisma as never);
            await left;
          }, AS_GUEST)
          .catch(reject);
      },
    );
    // With the database's own error, so that a deadlock or an outage looks the same whoever met it.
    const call: Call = async (model, method, args) =>
      (await guest)[model]![method]!(args).catch((error: unknown) => Promise.reject(failure ?? error));
    guest.catch(() => {});
    return { models: modelsCalling(call), leave };
  }

  return { models: client, join, close: () => client.$disconnect() };
}
