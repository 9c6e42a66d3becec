import { lookup } from 'mime-types';
import { essenceOf } from '@/lib/contracts/media-types';

export const SAMPLE_BYTES = 8192;

const UNKNOWN = 'application/octet-stream';
const SAYS_NOTHING = [UNKNOWN, 'application/x-www-form-urlencoded'];
// No commas: a browser would take what follows one as the real type.
const WELL_FORMED = /^[\w!#$&^.+-]+\/[\w!#$&^.+-]+(\s*;\s*[\w-]+=([\w.:+-]+|"[\w .:+/=-]*"))*$/;
/** Formats that many others are built on; the name tells those apart. */
const CONTAINERS = ['application/zip', 'application/x-cfb', 'application/xml'];
const TEXTUAL = /^(text\/|message\/|application\/(json|xml|sql|rtf|toml|x-sh|.*\+(xml|json))|image\/svg)/;

let detector: Promise<typeof import('file-type')> | undefined;

function declaredType(declared: string | undefined): string | undefined {
  if (!declared || declared.length > 255) return undefined;
  const essence = essenceOf(declared);
  if (SAYS_NOTHING.includes(essence) || !WELL_FORMED.test(essence)) return undefined;
  const whole = declared.trim().replace(/^[^;]*/, essence);
  return WELL_FORMED.test(whole) ? whole : essence;
}

function looksLikeText(sample: Buffer): boolean {
  const hasUtf16Mark = ['fffe', 'feff'].includes(sample.toString('hex', 0, 2));
  return (
    hasUtf16Mark ||
    sample.every((byte) => byte >= 0x20 || (byte >= 0x09 && byte <= 0x0d) || byte === 0x1a || byte === 0x1b)
  );
}

/** The declared type, or where that says nothing, what the first bytes and the name show. */
export async function mediaTypeOf(
  declared: string | undefined,
  sample: Buffer,
  name: string | null,
): Promise<string> {
  const given = declaredType(declared);
  if (given) return given;

  const byName = (name?.includes('.') && lookup(name)) || undefined;
  if (sample.length === 0) return byName ?? UNKNOWN;
  const isText = looksLikeText(sample);
  // PDF readers accept up to 1,024 bytes before the header.
  const pdfHeaderAt = sample.subarray(0, 1024).indexOf('%PDF-');
  // Text can start like a binary format ("BMW" like a bitmap), so for text the name comes first.
  if (isText && pdfHeaderAt !== 0 && byName && TEXTUAL.test(byName)) return byName;
  if (pdfHeaderAt === 0) return 'application/pdf';

  // Slow to load, so a start does not wait for it.
  const { fileTypeFromBuffer } = await (detector ??= import('file-type'));
  const byBytes = (await fileTypeFromBuffer(sample).catch(() => undefined))?.mime;
  if (byBytes && (!isText || TEXTUAL.test(byBytes)))
    return (CONTAINERS.includes(byBytes) && byName) || byBytes;
  if (pdfHeaderAt > 0) return 'application/pdf';
  return byName ?? (isText ? 'text/plain' : UNKNOWN);
}
