import type { Queryable } from '@/lib/server/platform/database/database';
import { raw, sql } from '@/lib/server/platform/database/sql';
import type { Principal } from '@/lib/server/policy/access/levels';
import { canSee } from '@/lib/server/policy/access/visibility.sql';

export interface Member {
  id: number;
  name: string | null;
  modified: Date;
}

/** What the user sees of these versions, or of these documents' heads. */
export function findMembers(db: Queryable, actor: Principal, of: 'versions' | 'documents', ids: number[]) {
  const which =
    of === 'versions'
      ? sql`v.id = ANY (${ids}::int[])`
      : sql`v.document_id = ANY (${ids}::int[]) AND v.successor_id IS NULL`;
  return db.query<Member>(sql`SELECT v.id, v.name, v.modified FROM versions v
    WHERE ${which} AND NOT v.trashed AND ${canSee(actor, raw('v.folder_id'))} ORDER BY v.id`);
}
