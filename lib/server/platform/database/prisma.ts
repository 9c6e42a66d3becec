import { PrismaPg } from '@prisma/adapter-pg';
import type pg from 'pg';
import { PrismaClient, type Prisma } from '@/lib/generated/prisma/client';
import type { Queryable } from './database';
import { compile, type Sql } from './sql';

export type { PrismaClient };
export type PrismaTransaction = Prisma.TransactionClient;

/** Prisma ignores `search_path`, so it is told which schema holds the tables. */
export function openPrisma(pool: pg.Pool, schema: string): PrismaClient {
  const adapter = new PrismaPg(pool, { schema });
  return new PrismaClient({ adapter, transactionOptions: { maxWait: 30_000, timeout: 300_000 } });
}

function withPlainNumbers(row: Record<string, unknown>): unknown {
  return Object.fromEntries(
    Object.entries(row).map(([key, value]) => [key, typeof value === 'bigint' ? Number(value) : value]),
  );
}

/**
 * One transaction with both faces: Prisma's models, and `tx` for shared SQL such as recording an event.
 * `work` must use only these two: `services.prisma` and `services.db` would wait for a second connection of the same pool.
 */
export function inPrismaTransaction<Result>(
  client: PrismaClient,
  work: (prisma: PrismaTransaction, tx: Queryable) => Promise<Result>,
): Promise<Result> {
  return client.$transaction((prisma) =>
    work(prisma, {
      async query<Row>(statement: Sql) {
        const { text, values } = compile(statement);
        const rows = await prisma.$queryRawUnsafe<Record<string, unknown>[]>(text, ...values);
        return rows.map(withPlainNumbers) as Row[];
      },
    }),
  );
}
