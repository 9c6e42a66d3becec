import { parseDate } from '@/lib/contracts/dates';
import type { FileKind, SearchQuery } from '@/lib/contracts/search';
import type { Principal } from '@/lib/server/policy/access/visibility.sql';
import type { Context } from '@/lib/server/platform/services/context';
import { allOf, raw, sql, type Sql } from '@/lib/server/platform/database/sql';
import { filterConditions } from '@/lib/server/library/listing/filters.sql';
import { seenVersions } from '@/lib/server/policy/access/seen-versions';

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
export async function searchScope(context: Context, query: SearchQuery): Promise<Sql> {
  return allOf([
    raw(query.allVersions ? 'NOT v.trashed' : 'v.successor_id IS NULL AND NOT v.trashed'),
    (await seenVersions(context)) ?? raw('TRUE'),
    ...chosenFilters(context.actor, query),
  ]);
}
