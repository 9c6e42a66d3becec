import { sourceOf, type Content, type Source } from './content';
import { randomKey } from './random-key';

export interface Upload {
  content: Content;
  fields?: object;
  /** By default the content's own name. */
  filename?: string;
  /** By default the content's own type; without either, the server works it out. */
  mimeType?: string;
}

/** A multipart body: the file's bytes between `head` and `tail`. */
export interface Form {
  contentType: string;
  head: Uint8Array<ArrayBuffer>;
  file: Source;
  tail: Uint8Array<ArrayBuffer>;
}

function fieldText(value: unknown): string {
  if (value instanceof Date) return value.toISOString();
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}

function filenameParameters(name: string): string {
  const plain = name.replace(/[^\w .-]/g, '_');
  const exact = encodeURIComponent(name.toWellFormed()).replace(
    /['()*]/g,
    (character) => `%${character.charCodeAt(0).toString(16)}`,
  );
  return `filename="${plain}"; filename*=UTF-8''${exact}`;
}

/** Not `FormData`, which takes no streams and rewrites the line breaks in text. */
export function formOf({ content, fields = {}, filename, mimeType }: Upload): Form {
  const file = sourceOf(content);
  const boundary = `strongroom${randomKey()}`;
  const part = (name: string) => `--${boundary}\r\nContent-Disposition: form-data; name="${name}"`;
  const type = (mimeType || file.type || 'application/octet-stream').replace(/[\r\n]/g, ' ');
  const head = [
    ...Object.entries(fields)
      .filter(([, value]) => value !== undefined && value !== null)
      .map(([name, value]) => `${part(name)}\r\n\r\n${fieldText(value)}\r\n`),
    `${part('file')}; ${filenameParameters(filename ?? file.name ?? '')}\r\nContent-Type: ${type}\r\n\r\n`,
  ].join('');
  const encoder = new TextEncoder();
  return {
    contentType: `multipart/form-data; boundary=${boundary}`,
    head: encoder.encode(head),
    file,
    tail: encoder.encode(`\r\n--${boundary}--\r\n`),
  };
}
