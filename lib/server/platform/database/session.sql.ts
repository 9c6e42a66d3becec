import type { Queryable } from './database';
import { sql } from './sql';

/** From its next read until it commits, the session sees the database as it was at one instant. */
export async function beginSnapshot(session: Queryable): Promise<void> {
  await session.query(sql`BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY`);
}

/** The same for a transaction that has not read anything yet. */
export async function readAtOneInstant(tx: Queryable): Promise<void> {
  await tx.query(sql`SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY`);
}

export async function begin(session: Queryable): Promise<void> {
  await session.query(sql`BEGIN`);
}

export async function commit(session: Queryable): Promise<void> {
  await session.query(sql`COMMIT`);
}

/** Rejects if the session has ended, and its locks with it. */
export async function confirmSession(session: Queryable): Promise<void> {
  await session.query(sql`SELECT`);
}
