import { parseDate } from '@/lib/contracts/dates';
import type { FileVersion } from '@/lib/contracts/files';
import type { FileKind, SearchQuery } from '@/lib/contracts/search';
import { FILE_COLUMNS, FILE_JOINS } from '@/lib/server/documents/chain/file-columns.sql';
import { filterConditions } from '@/lib/server/library/listing/filters.sql';
import type { Queryable } from '@/lib/server/platform/database/database';
import { allOf, raw, sql, type Sql } from '@/lib/server/platform/database/sql';
import type { Principal } from '@/lib/server/policy/access/levels';
import { inSeenFolders } from '@/lib/server/policy/access/visibility.sql';

const OOXML = 'application/vnd.openxmlformats-officedocument';
const ODF = 'application/vnd.oasis.opendocument';

/** LIKE patterns. */
const TYPES_OF_KIND: Record<FileKind, string[]> = {
  pdf: ['application/pdf'],
  document: [
    `${OOXML}.wordprocessingml.%`,
    `${ODF}.text%`,
    'application/msword',
    'application/vnd.ms-word%',
    '%/rtf',
  ],
  spreadsheet: [
    `${OOXML}.spreadsheetml.%`,
    `${ODF}.spreadsheet%`,
    'application/vnd.ms-excel%',
    'text/csv',
    'text/tab-separated-values',
  ],
  presentation: [`${OOXML}.presentationml.%`, `${ODF}.presentation%`, 'application/vnd.ms-powerpoint%'],
  image: ['image/%'],
  email: ['message/rfc822', 'application/vnd.ms-outlook'],
  text: ['text/%', 'application/json', 'application/xml'],
};

function typePatterns(type: string): string[] {
  return TYPES_OF_KIND[type as FileKind] ?? [type.toLowerCase().replaceAll('_', '\\_').replace('*', '%')];
}

/** The filters that the caller chose, on the version `v` and its document `d`. */
export function chosenFilters(principal: Principal, query: SearchQuery): Sql[] {
  const { type, from, to, author } = query;
  const filters = filterConditions(principal, query);
  if (type)
    filters.push(sql`split_part(v.mime_type, ';', 1) LIKE ANY (${type.flatMap(typePatterns)}::text[])`);
  if (from) filters.push(sql`v.created >= ${parseDate(from)!.first.toISOString()}`);
  if (to) filters.push(sql`v.created <= ${parseDate(to)!.last.toISOString()}`);
  if (author)
    filters.push(sql`v.created_by_id = (SELECT id FROM users WHERE email = ${author.trim().toLowerCase()})`);
  return filters;
}

/** The versions that a search may return. */
export interface Scope {
  principal: Principal;
  /** From `findSeenFolderIds`. */
  seenFolderIds: number[] | null;
  query: SearchQuery;
}

export function inScope({ principal, seenFolderIds, query }: Scope): Sql {
  return allOf([
    raw(query.allVersions ? 'NOT v.trashed' : 'v.successor_id IS NULL AND NOT v.trashed'),
    ...inSeenFolders(seenFolderIds),
    ...chosenFilters(principal, query),
  ]);
}

/** The Files of a page of matches, in its order, each with the passage to quote. */
export function findHits(db: Queryable, scope: Scope, items: { id: number; ordinal: number | null }[]) {
  return db.query<FileVersion & { body: string | null }>(
    sql`SELECT ${FILE_COLUMNS}, (SELECT body FROM passages WHERE blob_id = v.blob_id AND ordinal = hit.ordinal) AS body
      FROM unnest(${items.map(({ id }) => id)}::int[], ${items.map(({ ordinal }) => ordinal ?? 0)}::int[])
        WITH ORDINALITY hit (id, ordinal, place)
      JOIN versions v ON v.id = hit.id ${FILE_JOINS} WHERE ${inScope(scope)} ORDER BY hit.place`,
    { adHoc: true },
  );
}
