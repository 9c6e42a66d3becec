import type { ByteRange } from '@/storage/content-store';

/**
 * The part to send for a `Range` header (RFC 9110, 14.2). Undefined means the whole: a header that
 * cannot be understood is ignored, and so are several ranges that stay apart.
 */
export function parseRange(header: string, size: number): ByteRange | 'unsatisfiable' | undefined {
  const specs = /^bytes=(.+)$/i.exec(header.trim())?.[1]?.split(',') ?? [];
  const ranges: ByteRange[] = [];
  let understood = false;
  for (const spec of specs) {
    if (spec.trim() === '') continue;
    const [, first, last] = /^(\d*)-(\d*)$/.exec(spec.trim()) ?? [];
    if (!first && !last) return undefined;
    if (first && last && Number(last) < Number(first)) return undefined;
    // An empty file satisfies a suffix range, but no Content-Range could describe it.
    if (!first && size === 0 && Number(last) > 0) return undefined;
    understood = true;
    const start = first ? Number(first) : Math.max(0, size - Number(last));
    const end = first && last ? Math.min(Number(last), size - 1) : size - 1;
    if (start <= end) ranges.push({ start, end });
  }
  if (!understood) return undefined;

  const [merged, ...rest] = ranges.sort((a, b) => a.start - b.start);
  if (!merged) return 'unsatisfiable';
  for (const range of rest) {
    if (range.start > merged.end + 1) return undefined;
    merged.end = Math.max(merged.end, range.end);
  }
  return merged;
}
