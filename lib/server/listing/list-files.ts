import type { FileListQuery, FileVersion } from '@/lib/contracts/files';
import type { Page } from '@/lib/contracts/primitives';
import { canSee } from '../access/visibility';
import type { Context } from '../context';
import { one } from '../database/database';
import { toPage } from '../database/paging';
import { allOf, raw, sql } from '../database/sql';
import { FILE_COLUMNS, FILE_JOINS } from '../files/file-columns';
import { filterConditions } from './filters';
import { afterCursor, orderBy, parseSort, positionOf } from './ordering';
import { parseSearch } from './search-grammar';

export type FileScope = 'heads' | 'versions';

const DEFAULT_LIMIT = 10;

export async function listFiles(
  context: Context,
  scope: FileScope,
  query: FileListQuery,
): Promise<Page<FileVersion> & { total?: number }> {
  const { limit = DEFAULT_LIMIT, offset = 0, cursor } = query;
  const keys = parseSort(query.sort ?? []);
  const chosen = [...parseSearch(query.search ?? []), ...filterConditions(query)];
  const matching = allOf([
    raw(scope === 'heads' ? 'v.successor_id IS NULL AND NOT v.trashed' : 'NOT v.trashed'),
    canSee(context.actor, raw('v.folder_id')),
    ...chosen,
  ]);
  const onPage = cursor ? allOf([matching, afterCursor(keys, cursor)]) : matching;

  // The page is cut first, so that only its rows are joined and formatted.
  const [rows, counted] = await Promise.all([
    context.db.query<FileVersion>(
      sql`SELECT ${FILE_COLUMNS} FROM (
          SELECT v.* FROM versions v ${FILE_JOINS} WHERE ${onPage} ORDER BY ${orderBy(keys)} LIMIT ${limit + 1} OFFSET ${offset}
        ) v ${FILE_JOINS} ORDER BY ${orderBy(keys)}`,
      { adHoc: true },
    ),
    query.count
      ? one(
          context.db.query<{ total: number }>(
            sql`SELECT count(*) AS total FROM versions v ${FILE_JOINS} WHERE ${matching}`,
            { adHoc: true },
          ),
        )
      : undefined,
  ]);
  return { ...toPage(rows, limit, (last) => positionOf(keys, last)), ...counted };
}
