import type { FileVersion } from '@/lib/contracts/files';
import type { Target } from '@/lib/server/documents/chain/expectations';
import { json, type Reply } from '../messages/reply';
import type { ApiRequest } from '../messages/request';

/** The values in an `If-Match` or `If-None-Match`, less what proxies add: `W/` and suffixes such as `-gzip`. */
export function parseEntityTags(header: string): string[] {
  return header.split(',').map((tag) =>
    tag
      .trim()
      .replace(/^W\//i, '')
      .replace(/^"(.*)"$/, '$1')
      .replace(/-(gzip|br|zstd|deflate)$/, ''),
  );
}

/** The version that a write is aimed at, with the request's precondition. */
export function targetOf(request: ApiRequest, params: { id: number }): Target {
  const [ifMatch, ifNoneMatch] = ['if-match', 'if-none-match']
    .map(request.header)
    .map((header) => (header ? parseEntityTags(header) : undefined));
  return { id: params.id, ifMatch, ifNoneMatch };
}

export function fileReply(file: FileVersion): Reply {
  return json(file, { etag: `"${file.revision}"` });
}
