import type { IndexedText } from '../words/split-passages';
import type { Family } from './sniff';

/** The most text that is kept of one file: about 3,000 full pages. */
export const MAX_TEXT_LENGTH = 10_000_000;

/** How a file was named and declared. These settle only what its bytes leave open. */
export interface Hints {
  name: string | null;
  mimeType: string | null;
}

/** The file's `size` bytes follow on standard input. */
export interface ReadRequest extends Hints {
  family: Family;
  size: number;
  /** Give up with `deferred` where it would take long. */
  quick: boolean;
  cpuSeconds: number;
  ocrLanguages: string[];
  ocrDataDir?: string;
  fallbackEncoding?: string;
}

export interface Reading {
  status: 'ready' | 'none' | 'failed' | 'deferred';
  error?: string;
  text?: IndexedText;
  truncated?: boolean;
  thumbnail?: Uint8Array;
}

/** What the watchdog writes on this descriptor before it ends the process. */
export const VERDICT_FD = 4;
export type Verdict = 'time' | 'memory';
