import type { Queryable } from '@/lib/server/platform/database/database';
import { expandPart } from '../index/passages.sql';
import { MIN_PART_LENGTH, pairKey, wordKey } from '../words/keys';
import { findPlaces, SAMPLE_SIZE } from './matches.sql';
import type { Term } from './parse-query';

/** Where this share of documents match, reading the next few hundred is quicker than listing them all. */
const COMMON_SHARE = 0.04;
const MAX_EXPANSIONS = 20_000;
/** Where other keys narrow the search already, more would cost more than they save. */
const MAX_EXTRA_EXPANSIONS = 50;

/** For each blob that may hold a term: the first and the last passage that may. */
export type Postings = Map<number, { first: number; last: number }>;

/** Whether each term is worth a look-up. The commonest are not, while documents with all of them are common too. */
export function chooseLookUps(sampleHits: number[]): boolean[] {
  const chosen = sampleHits.map(() => true);
  let share = 1;
  for (const [index, hits] of [...sampleHits.entries()].sort(([, a], [, b]) => b - a)) {
    share *= hits / SAMPLE_SIZE;
    chosen[index] = share < COMMON_SHARE;
  }
  return chosen;
}

/** The keys that every match has, and a LIKE pattern for its longest open word. */
export function keysOfTerm({ words, openStart, openEnd }: Term): { required: number[]; pattern?: string } {
  const required: number[] = [];
  let pattern: string | undefined;
  for (const [index, word] of words.entries()) {
    const start = openStart && index === 0 ? '%' : '';
    const end = openEnd && index === words.length - 1 ? '%' : '';
    if (end && word.length < MIN_PART_LENGTH) continue;
    if (index > 0) required.push(pairKey(words[index - 1]!, word));
    if (!start && !end) required.push(wordKey(word));
    else if (word.length >= (pattern?.length ?? 0)) pattern = start + word + end;
  }
  return { required, pattern };
}

/** Null where the index cannot narrow the search. */
export async function lookUp(db: Queryable, term: Term): Promise<Postings | null> {
  const { required, pattern } = keysOfTerm(term);
  const limit = required.length > 0 ? MAX_EXTRA_EXPANSIONS : MAX_EXPANSIONS;
  const expansions = pattern ? await expandPart(db, pattern, limit) : null;
  if (!expansions && required.length === 0) return null;
  const anyOf = expansions ?? required.slice(0, 1);
  const places = await findPlaces(db, required, anyOf);
  const postings: Postings = new Map();
  for (let at = 0; at < places.length; at += 8) {
    const [blobId, ordinal] = [places.readInt32BE(at), places.readInt32BE(at + 4)];
    const { first = ordinal, last = ordinal } = postings.get(blobId) ?? {};
    postings.set(blobId, {
      first: Math.min(first, ordinal),
      last: Math.max(last, ordinal),
    });
  }
  return postings;
}
