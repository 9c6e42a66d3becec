import type { FileListQuery, FileVersion } from '@/lib/contracts/files';
import type { Page } from '@/lib/contracts/primitives';
import { canSee } from '@/lib/server/policy/access/visibility.sql';
import type { Context } from '@/lib/server/platform/services/context';
import { one } from '@/lib/server/platform/database/database';
import { toPage } from '@/lib/server/platform/database/paging';
import { allOf, integer, raw, sql } from '@/lib/server/platform/database/sql';
import { FILE_COLUMNS, FILE_JOINS } from '@/lib/server/documents/chain/file-columns.sql';
import { filterConditions } from './filters.sql';
import { afterCursor, isIndexed, orderBy, parseSort, positionOf } from './ordering.sql';
import { parseSearch } from './search-grammar.sql';
import { seenVersions } from '@/lib/server/policy/access/seen-versions';

export type FileScope = 'heads' | 'versions';

const DEFAULT_LIMIT = 10;
const USUAL_LIMITS = [10, 20, 25, 50, 100, 200, 500, 1000];

/** The conditions on a version, and whether its best plan depends on their values. */
async function conditionsOf(context: Context, scope: FileScope, query: FileListQuery) {
  const { actor } = context;
  const { folderId, subfolders } = query;
  const chosen = [...parseSearch(query.search ?? []), ...filterConditions(actor, query)];
  const live = raw(scope === 'heads' ? 'v.successor_id IS NULL AND NOT v.trashed' : 'NOT v.trashed');
  if (folderId !== undefined && !subfolders) {
    const isSeen = canSee(actor, sql`${folderId}::int`);
    return { matching: allOf([live, isSeen, ...chosen]), varies: chosen.length > 1 || scope !== 'heads' };
  }
  const seen = await seenVersions(context);
  const conditions = seen ? [seen, ...chosen] : chosen;
  return { matching: allOf([live, ...conditions]), varies: conditions.length > 0 };
}

export async function listFiles(
  context: Context,
  scope: FileScope,
  query: FileListQuery,
): Promise<Page<FileVersion> & { total?: number }> {
  const { db } = context;
  const { limit = DEFAULT_LIMIT, offset = 0, cursor } = query;
  const keys = parseSort(query.sort ?? []);
  const after = cursor ? [afterCursor(keys, cursor)] : [];
  const { matching, varies } = await conditionsOf(context, scope, query);
  // Planning takes longer than reading a page, so the common lists keep their plans.
  const adHoc = varies || offset > 0 || !USUAL_LIMITS.includes(limit) || !isIndexed(keys);

  // The page is cut first, so that only its rows are joined and formatted.
  const [rows, counted] = await Promise.all([
    db.query<FileVersion>(
      sql`SELECT ${FILE_COLUMNS} FROM (
          SELECT v.* FROM versions v ${FILE_JOINS} WHERE ${allOf([matching, ...after])}
          ORDER BY ${orderBy(keys)} LIMIT ${integer(limit + 1)} OFFSET ${integer(offset)}
        ) v ${FILE_JOINS} ORDER BY ${orderBy(keys)}`,
      { adHoc },
    ),
    query.count
      ? one(
          db.query<{ total: number }>(
            sql`SELECT count(*) AS total FROM versions v ${FILE_JOINS} WHERE ${matching}`,
            { adHoc: true },
          ),
        )
      : undefined,
  ]);
  return { ...toPage(rows, limit, (last) => positionOf(keys, last)), ...counted };
}
