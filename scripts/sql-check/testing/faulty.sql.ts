import type { Queryable } from '@/lib/server/platform/database/database';
import { sql } from '@/lib/server/platform/database/sql';

// Each has one fault, for the check to find.

export function withWrongColumnType(db: Queryable) {
  return db.query<{ name: number }>(sql`SELECT name FROM folders`);
}

export function withMissingColumn(db: Queryable) {
  return db.query<{ parentId: number }>(sql`SELECT parent_id FROM folders`);
}

export function withWrongParameterType(db: Queryable, id: string) {
  return db.query(sql`SELECT FROM folders WHERE id = ${id}`);
}

export function withFaultInOneBranch(db: Queryable, { trashed }: { trashed?: boolean }) {
  return db.query(sql`SELECT FROM folders WHERE ${trashed ? sql`deleted_at IS NOT NULL` : sql`TRUE`}`);
}

export const neverUsed = sql`inherit IS FALSE`;
