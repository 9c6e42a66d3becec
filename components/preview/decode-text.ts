import { detectEncoding } from '@/lib/contracts/text-encoding';

/** The type's charset, if browsers know it. */
function declaredEncoding(mimeType: string): string | undefined {
  const charset = /charset="?([\w-]+)/i.exec(mimeType)?.[1];
  try {
    return charset && new TextDecoder(charset) && charset;
  } catch {
    return undefined;
  }
}

/** The one encoding with a byte-order mark that browsers lack. */
function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = '';
  for (let at = 4; at + 4 <= bytes.length; at += 4) {
    const point = view.getUint32(at, littleEndian);
    text += String.fromCodePoint(point > 0x10ffff ? 0xfffd : point);
  }
  return text;
}

export function decodeText(bytes: Uint8Array, mimeType: string, isCut: boolean): string {
  const encoding = detectEncoding(bytes, declaredEncoding(mimeType));
  if (encoding.startsWith('utf-32')) return decodeUtf32(bytes, encoding.endsWith('le'));
  // As a stream, a character that the cut went through is left out.
  return new TextDecoder(encoding).decode(bytes, { stream: isCut });
}
