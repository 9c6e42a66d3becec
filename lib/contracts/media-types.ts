/** A media type without its parameters: `text/plain` for `text/plain; charset=utf-16`. */
export function essenceOf(mimeType: string): string {
  return mimeType.replace(/;.*/s, '').trim().toLowerCase();
}
