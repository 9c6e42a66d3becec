import { Readable } from 'node:stream';
import type { FileListQuery } from '@/lib/contracts/files';
import { LIMITS } from '@/lib/contracts/limits';
import type { FileScope } from '@/lib/server/library/listing/file-page.sql';
import { listFiles } from '@/lib/server/library/listing/list-files';
import type { Context } from '@/lib/server/platform/services/context';
import { json, JSON_HEADERS, Reply } from '../messages/reply';
import type { ApiRequest } from '../messages/request';

function countHeader(total: number | undefined): Record<string, string> {
  return total === undefined ? {} : { 'x-total-count': String(total) };
}

/** fastCode's lists are bare arrays, so paging goes in the headers. */
export async function filePageReply(
  context: Context,
  request: ApiRequest,
  scope: FileScope,
  query: FileListQuery,
): Promise<Reply> {
  const { items, next, total } = await listFiles(context, scope, query);
  const headers = countHeader(total);
  if (next) {
    const nextQuery = new URLSearchParams(request.query);
    nextQuery.delete('offset');
    nextQuery.set('cursor', next);
    headers.link = `<${context.origin}${request.path}?${nextQuery}>; rel="next"`;
  }
  return json(items, headers);
}

/** Every match, a page at a time, so that neither memory nor a connection is held for a slow reader. */
export async function fileStreamReply(
  context: Context,
  scope: FileScope,
  query: FileListQuery,
): Promise<Reply> {
  const paged = { ...query, limit: LIMITS.pageSize };
  const first = await listFiles(context, scope, paged);
  if (!first.next) return json(first.items, countHeader(first.total));

  async function* chunks() {
    yield JSON.stringify(first.items).slice(0, -1);
    for (let cursor = first.next; cursor;) {
      const page = await listFiles(context, scope, { ...paged, cursor, offset: 0, count: false });
      if (page.items.length > 0) yield `,${JSON.stringify(page.items).slice(1, -1)}`;
      cursor = page.next;
    }
    yield ']';
  }
  return new Reply(
    200,
    { ...JSON_HEADERS, ...countHeader(first.total) },
    Readable.from(chunks(), { objectMode: false }),
  );
}
