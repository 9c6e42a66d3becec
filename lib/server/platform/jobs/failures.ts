import { databaseTime } from '../database/clock.sql';
import type { Db } from '../database/database';

export interface FailedJob {
  name: string;
  error: string;
  /** Runs that have failed in a row. */
  failures: number;
  failedAt: Date;
}

/** The jobs whose last run failed. Each is tried again, with growing waits, and leaves the list when it succeeds. */
export function listFailedJobs(db: Db): Promise<FailedJob[]> {
  return db.prisma.jobFailure.findMany({ orderBy: { name: 'asc' } });
}

export async function recordFailure(db: Db, name: string, cause: unknown): Promise<void> {
  const error = (cause instanceof Error ? cause.message : String(cause)).replaceAll('\0', '').toWellFormed();
  const failure = { error, failedAt: await databaseTime(db) };
  await db.prisma.jobFailure.upsert({
    where: { name },
    create: { name, ...failure },
    update: { ...failure, failures: { increment: 1 } },
  });
}

export async function clearFailure(db: Db, name: string): Promise<void> {
  await db.prisma.jobFailure.deleteMany({ where: { name } });
}
