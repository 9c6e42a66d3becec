import type { TagCount } from '@/lib/contracts/files';
import { LIMITS } from '@/lib/contracts/limits';
import { canSee } from '../access/visibility';
import type { Context } from '../context';
import { raw, sql } from '../database/sql';

/** The most used tags on documents that the caller may see, by name. */
export async function listTags(context: Context): Promise<{ items: TagCount[] }> {
  const items = await context.db.query<TagCount>(sql`
    SELECT * FROM (
      SELECT name, count(*) AS count FROM documents d, unnest(d.tags) AS name
      WHERE d.tags <> '{}' AND NOT d.trashed AND ${canSee(context.actor, raw('d.folder_id'))}
      GROUP BY name ORDER BY count DESC, name LIMIT ${LIMITS.pageSize}) used
    ORDER BY name COLLATE natural_order`);
  return { items };
}
