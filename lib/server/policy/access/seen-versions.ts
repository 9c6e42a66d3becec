import { canSee } from './visibility.sql';
import type { Context } from '@/lib/server/platform/services/context';
import { one } from '@/lib/server/platform/database/database';
import { raw, sql, type Sql } from '@/lib/server/platform/database/sql';

/**
 * `canSee` for the version `v`, worked out first and given as a list of folders; null if nothing is hidden.
 * Only with the ids can PostgreSQL tell whether to walk an index or to gather a few small folders.
 */
export async function seenVersions({ db, actor }: Context): Promise<Sql | null> {
  if (actor.role === 'admin') return null;
  const { seen, hidden } = await one(
    db.lookUp<Record<'seen' | 'hidden', number[] | null>>(sql`
      SELECT json_agg(id) FILTER (WHERE is_seen) AS seen, json_agg(id) FILTER (WHERE NOT is_seen) AS hidden
      FROM (SELECT f.id, ${canSee(actor, raw('f.id'))} AS is_seen FROM folders f OFFSET 0) judged`),
  );
  return hidden && sql`v.folder_id = ANY (${seen ?? []}::int[])`;
}
