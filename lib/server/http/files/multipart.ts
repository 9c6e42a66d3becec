import { invalid } from '@/lib/server/platform/problem';
import { filenameOf, parametersOf } from './header-parameters';

// Multipart bodies (RFC 7578), read by pulling.
// docs/contributing/architecture.md says why no library does it.

export interface Part {
  name: string;
  filename: string | undefined;
  type: string | undefined;
  /** To be read before asking for the next part. */
  bytes: AsyncIterable<Uint8Array>;
}

const MAX_HEADER_BYTES = 16 * 1024;
const HEADER_END = Buffer.from('\r\n\r\n');
/** What follows the boundary on a delimiter's line, and what could still become that. */
const LINE_END = /^(?:[ \t]*\r\n|--[ \t]*\r?\n)/;
const UNFINISHED_LINE = /^(?:-|(?:--)?[ \t]*\r?)$/;
const MAX_PADDING = 1024;

function describePart(block: Buffer): Omit<Part, 'bytes'> {
  // Older Java and .NET clients write file names in Latin-1.
  const asUtf8 = block.toString();
  const folded = Buffer.from(asUtf8).equals(block) ? asUtf8 : block.toString('latin1');
  const text = folded.replace(/\r\n(?=[ \t])/g, '');
  const header = (name: string) => new RegExp(`\\r\\n${name}:([^\\r\\n]*)`, 'i').exec(text)?.[1]?.trim();
  const parameters = parametersOf(header('content-disposition') ?? '');
  const name = parameters.get('name');
  if (name === undefined)
    throw invalid('A part of the form has no name. Check that the boundary does not occur in the file.');
  const encoding = header('content-transfer-encoding');
  if (encoding && !/^(binary|[78]bit)$/i.test(encoding))
    throw invalid(`Content-Transfer-Encoding ${encoding} is not supported. Send the bytes as they are.`);
  return { name, filename: filenameOf(parameters), type: header('content-type') };
}

class Scanner {
  // The first delimiter has no line break before it; supplying one makes it like the others.
  private pending: Buffer = Buffer.from('\r\n');

  constructor(private readonly source: AsyncIterator<Uint8Array>) {}

  private async readMore(): Promise<boolean> {
    const { done, value } = await this.source.next();
    if (done) return false;
    const chunk = Buffer.from(value.buffer, value.byteOffset, value.length);
    this.pending = this.pending.length === 0 ? chunk : Buffer.concat([this.pending, chunk]);
    return true;
  }

  private async fill(): Promise<void> {
    if (!(await this.readMore()))
      throw invalid('The multipart body ends before its closing boundary. Nothing was changed.');
  }

  private async endsLineAt(start: number): Promise<boolean> {
    for (;;) {
      const rest = this.pending.toString('latin1', start, start + MAX_PADDING);
      if (LINE_END.test(rest)) return true;
      if (rest.length === MAX_PADDING || !UNFINISHED_LINE.test(rest)) return false;
      if (!(await this.readMore())) return rest.startsWith('--');
    }
  }

  private take(length: number): Buffer {
    const taken = this.pending.subarray(0, length);
    this.pending = this.pending.subarray(length);
    return taken;
  }

  async startsWith(text: string): Promise<boolean> {
    while (this.pending.length < text.length) await this.fill();
    return this.pending.toString('latin1', 0, text.length) === text;
  }

  /** Yields the bytes before `marker`, and stops in front of it. */
  async *until(marker: Buffer): AsyncGenerator<Buffer> {
    for (;;) {
      const found = this.pending.indexOf(marker);
      // A tail that could be the start of the marker waits for the next chunk.
      const tail = this.pending.indexOf(marker[0]!, Math.max(0, this.pending.length - marker.length + 1));
      const end = found >= 0 ? found : tail >= 0 ? tail : this.pending.length;
      if (end > 0) yield this.take(end);
      if (found >= 0) return;
      await this.fill();
    }
  }

  /** Like `until`, but a line that only starts like the delimiter is content, and must not cut a file short. */
  async *untilLine(delimiter: Buffer): AsyncGenerator<Buffer> {
    for (;;) {
      yield* this.until(delimiter);
      if (await this.endsLineAt(delimiter.length)) return;
      yield this.take(delimiter.length);
    }
  }

  /** The few bytes before `marker`. Moves past the marker. */
  async through(marker: Buffer, chunks = this.until(marker)): Promise<Buffer> {
    const kept: Buffer[] = [];
    let size = 0;
    for await (const chunk of chunks) {
      size += chunk.length;
      if (size > MAX_HEADER_BYTES)
        throw invalid('The multipart body is malformed. Check that its boundary is the declared one.');
      kept.push(chunk);
    }
    this.take(marker.length);
    return Buffer.concat(kept);
  }
}

export async function* readParts(contentType: string, body: AsyncIterable<Uint8Array>): AsyncGenerator<Part> {
  const boundary = parametersOf(contentType).get('boundary');
  if (!boundary || boundary.length > 200)
    throw invalid('A multipart Content-Type needs a boundary parameter.');
  const delimiter = Buffer.from(`\r\n--${boundary}`, 'latin1');
  const source = body[Symbol.asyncIterator]();
  const scanner = new Scanner(source);

  try {
    await scanner.through(delimiter, scanner.untilLine(delimiter));
    while (!(await scanner.startsWith('--'))) {
      const headers = await scanner.through(HEADER_END);
      yield { ...describePart(headers), bytes: scanner.untilLine(delimiter) };
      await scanner.through(delimiter, scanner.untilLine(delimiter));
    }
  } finally {
    await source.return?.();
  }
}
