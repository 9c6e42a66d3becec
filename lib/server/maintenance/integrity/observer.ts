import type { Queryable } from '@/lib/server/platform/database/database';
import { findHolders } from './faults.sql';

/** A document that a fault touches, and which part of it. */
export interface Affected {
  documentId: number;
  name: string | null;
  part: string;
  trashed: boolean;
}

export interface Finding {
  problem: string;
  affected: Affected[];
}

/** How long work tells the operator what it is doing. It keeps no list itself, so its memory stays flat. */
export interface Observer {
  begin(step: string, total: number, unit: 'bytes' | 'items'): void;
  advance(amount: number): void;
  found(finding: Finding): void;
}

/** Passes bytes on, and counts them as progress. All of `size` counts in the end, even if they fail. */
export async function* observed(bytes: AsyncIterable<Uint8Array>, size: number, observer: Observer) {
  let left = size;
  try {
    for await (const chunk of bytes) {
      left -= chunk.length;
      observer.advance(chunk.length);
      yield chunk;
    }
  } finally {
    observer.advance(left);
  }
}

/** Names every version, and every recoverable state, that holds these bytes. */
export async function contentFinding(db: Queryable, sha256: string, problem: string): Promise<Finding> {
  const affected = await findHolders(db, sha256);
  return { problem: `Content ${sha256}: ${problem}`, affected };
}
