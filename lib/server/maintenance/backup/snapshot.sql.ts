import { one, type Queryable } from '@/lib/server/platform/database/database';
import { isoTime, raw, sql } from '@/lib/server/platform/database/sql';
import type { Manifest } from './layout';

// A backup reads on a connection of its own, which Prisma does not have.

export function describeSnapshot(session: Queryable) {
  return one(
    session.query<{ takenAt: string; count: number; bytes: number }>(sql`
      SELECT ${isoTime(raw('statement_timestamp()'))} AS "takenAt", count(*), coalesce(sum(size), 0)::bigint AS bytes FROM blobs`),
  );
}

export function listAppliedMigrations(session: Queryable) {
  return session.query<Manifest['migrations'][number]>(sql`
    SELECT migration_name AS name, checksum FROM _prisma_migrations WHERE finished_at IS NOT NULL ORDER BY 1`);
}
