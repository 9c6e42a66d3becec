import type { Queryable } from '@/lib/server/platform/database/database';
import { sql } from '@/lib/server/platform/database/sql';

/** Another group whose name differs only in case or accents, which Prisma cannot ignore. */
export function findLookalikeGroup(db: Queryable, name: string, ownId: number) {
  return db.query<{ name: string }>(
    sql`SELECT name FROM groups WHERE fold(name) = fold(${name}) AND id <> ${ownId}`,
  );
}
