import { createHash } from 'node:crypto';
import type { Outcome } from '../step';
import type { World } from '../world';

export interface Watch {
  world: World;
  /** The user whose answers are compared with those of a twin library. */
  outsider: string;
  /** Reports a broken rule. The same fault should always give the same `rule`. */
  broken(rule: string, how: string): void;
  /** Counts that a check had something to check. */
  checked(what: string): void;
}

/** A promise starts afresh with each sequence, and keeps what it must remember. */
export type Promised = (watch: Watch) => {
  atStart?(): Promise<void>;
  afterStep(outcome: Outcome): Promise<void> | void;
  /** In the order of the list of promises. It may change the library. */
  atEnd?(): Promise<void>;
};

export const sha256 = (text: string) => createHash('sha256').update(text).digest('hex');
