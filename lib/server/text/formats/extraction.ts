import { cpuMilliseconds } from './watchdog';
import { MAX_TEXT_LENGTH, type ReadRequest } from './protocol';

/** The file cannot be read, for a reason that its owner can be told. */
export class Unreadable extends Error {}

/** The quick reader leaves this file to the slow one. */
export class Deferral extends Error {}

export const passwordNeeded = () => new Unreadable('It is encrypted, and needs a password to be read.');

/** What has been read of one file so far, and what it may still take. */
export class Extraction {
  thumbnail?: Uint8Array;
  truncated = false;
  private readonly pieces: string[] = [];
  private length = 0;
  private readonly started = cpuMilliseconds();

  constructor(readonly request: ReadRequest) {}

  write(text: string): void {
    const room = MAX_TEXT_LENGTH - this.length;
    if (text.length > room) this.truncated = true;
    if (room === 0 || text === '') return;
    this.pieces.push(text.slice(0, room));
    this.length += Math.min(text.length, room);
  }

  /** Ends the line, unless it is ended already. */
  endLine(): void {
    if (this.length > 0 && !this.pieces.at(-1)!.endsWith('\n')) this.write('\n');
  }

  /** Call before work that takes long. */
  needTime(): void {
    if (this.request.quick) throw new Deferral();
  }

  /** Ask before each further part. Near a limit it says no, so that what has been read is kept. */
  hasRoom(): boolean {
    if (cpuMilliseconds() - this.started > 800 * this.request.cpuSeconds) {
      this.needTime();
      this.truncated = true;
    }
    return !this.truncated;
  }

  /** With one kind of line end, and nothing that PostgreSQL or a page could not hold. */
  text(): string {
    const text = this.pieces
      .join('')
      .replace(/\r\n?|[\v\f\u0085\u2028\u2029]/g, '\n')
      .replace(/[^\P{Cc}\t\n]/gu, ' ')
      .replaceAll('\ufeff', '')
      .toWellFormed();
    return text.trim() === '' ? '' : text;
  }
}
