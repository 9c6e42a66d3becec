/** Both filename forms of RFC 6266: exact in `filename*`, and plain ASCII for clients that know no better. */
export function contentDisposition(kind: 'attachment' | 'inline', name: string): string {
  const ascii = name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    // Some clients decode %XX in the plain form, and some take a slash as a folder.
    .replace(/[^\x20-\x7e]|["\\/]|%(?=[\da-f]{2})/giu, '_');
  const exact = encodeURIComponent(name).replace(
    /['()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  return `${kind}; filename="${ascii}"; filename*=UTF-8''${exact}`;
}
