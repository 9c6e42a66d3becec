import type { FileListQuery, FileVersion } from '@/lib/contracts/files';
import type { Page } from '@/lib/contracts/primitives';
import { FILE_COLUMNS, FILE_JOINS } from '@/lib/server/documents/chain/file-columns.sql';
import { one, type Database } from '@/lib/server/platform/database/database';
import { toPage } from '@/lib/server/platform/database/paging';
import { allOf, integer, raw, sql } from '@/lib/server/platform/database/sql';
import { findSeenFolderIds } from '@/lib/server/policy/access/access.sql';
import type { Principal } from '@/lib/server/policy/access/levels';
import { canSee, inSeenFolders } from '@/lib/server/policy/access/visibility.sql';
import { filterConditions } from './filters.sql';
import { afterCursor, isIndexed, orderBy, parseSort, positionOf } from './ordering.sql';
import { parseSearch } from './search-grammar.sql';

export type FileScope = 'heads' | 'versions';

const DEFAULT_LIMIT = 10;
const USUAL_LIMITS = [10, 20, 25, 50, 100, 200, 500, 1000];

/** The conditions on a version, and whether its best plan depends on their values. */
async function conditionsOf(db: Database, actor: Principal, scope: FileScope, query: FileListQuery) {
  const { folderId, subfolders } = query;
  const chosen = [...parseSearch(query.search ?? []), ...filterConditions(actor, query)];
  const live = raw(scope === 'heads' ? 'v.successor_id IS NULL AND NOT v.trashed' : 'NOT v.trashed');
  if (folderId !== undefined && !subfolders) {
    const isSeen = canSee(actor, sql`${folderId}::int`);
    return { matching: allOf([live, isSeen, ...chosen]), varies: chosen.length > 1 || scope !== 'heads' };
  }
  const conditions = [...inSeenFolders(await findSeenFolderIds(db, actor)), ...chosen];
  return { matching: allOf([live, ...conditions]), varies: conditions.length > 0 };
}

/** A page in any order, by keyset, under the access filter. */
export async function findFilePage(
  db: Database,
  actor: Principal,
  scope: FileScope,
  query: FileListQuery,
): Promise<Page<FileVersion> & { total?: number }> {
  const { limit = DEFAULT_LIMIT, offset = 0, cursor } = query;
  const keys = parseSort(query.sort ?? []);
  const after = cursor ? [afterCursor(keys, cursor)] : [];
  const { matching, varies } = await conditionsOf(db, actor, scope, query);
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
