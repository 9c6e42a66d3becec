import type { TagCount } from '@/lib/contracts/files';
import { LIMITS } from '@/lib/contracts/limits';
import { canSee } from '@/lib/server/policy/access/visibility.sql';
import type { Context } from '@/lib/server/platform/services/context';
import { raw, sql } from '@/lib/server/platform/database/sql';

/** The most used tags on documents that the caller may see, by name. Spellings count as one, under the commonest. */
export async function listTags(context: Context): Promise<{ items: TagCount[] }> {
  const items = await context.db.query<TagCount>(sql`
    WITH spellings AS (
      SELECT tag.key, tag.name, count(*) AS count
      FROM documents d, unnest(d.tags, d.tag_keys) WITH ORDINALITY AS tag (name, key, place)
      WHERE d.tag_keys IS NOT NULL AND tag.place = array_position(d.tag_keys, tag.key)
        AND NOT d.trashed AND ${canSee(context.actor, raw('d.folder_id'))}
      GROUP BY tag.key, tag.name)
    SELECT * FROM (
      SELECT (array_agg(name ORDER BY count DESC, name COLLATE "C"))[1] AS name, sum(count)::int AS count
      FROM spellings GROUP BY key ORDER BY 2 DESC, 1 LIMIT ${LIMITS.pageSize}) used
    ORDER BY name COLLATE natural_order`);
  return { items };
}
