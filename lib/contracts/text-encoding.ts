import { guessCodePage } from './code-pages';
import { unicodeEncoding } from './unicode-encoding';

const SAMPLE_BYTES = 8192;

/** A few stray bytes in much good UTF-8, as where two files were joined, do not make it a code page. */
function isUtf8(bytes: Uint8Array): boolean {
  const text = new TextDecoder().decode(bytes, { stream: bytes.length > SAMPLE_BYTES });
  if (!text.includes('\ufffd')) return true;
  const beyondAscii = text.replace(/\p{ASCII}+/gu, '');
  return beyondAscii.replaceAll('\ufffd', '').length >= 0.75 * beyondAscii.length;
}

/**
 * The encoding of a text file: by its byte-order mark, else UTF-8 if it is that, else the one that
 * was declared, else the likeliest code page. Search and the preview share it, so that they agree.
 */
export function detectEncoding(bytes: Uint8Array, declared?: string): string {
  const marked = unicodeEncoding(bytes);
  if (marked) return marked;
  if (declared && /^(utf-?16[bl]e|iso-2022-jp)$/i.test(declared)) return declared;
  if (isUtf8(bytes)) return 'utf-8';
  if (declared && !/^(utf|us-ascii)/i.test(declared)) return declared;
  const start = Math.max(0, bytes.findIndex((byte) => byte > 0x7f) - 64);
  return guessCodePage(bytes.subarray(start, start + SAMPLE_BYTES));
}
