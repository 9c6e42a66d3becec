import { keysOf } from './keys';
import { spaced, wordsOf } from './words';

const PASSAGE_LENGTH = 8000;

/** Each passage repeats this many words of the one before, so no phrase is lost between two. */
export const MAX_PHRASE_WORDS = 32;

export interface Passage {
  body: string;
  words: string;
  /** As PostgreSQL writes an array. */
  keys: string;
}

export interface IndexedText {
  passages: Passage[];
  vocabulary: string[];
}

function endOfPassage(text: string, start: number): number {
  const limit = start + PASSAGE_LENGTH;
  if (limit >= text.length) return text.length;
  const tail = text.slice(limit - 500, limit);
  const gap = /^.*\s/s.exec(tail) ?? /^.*\p{P}/su.exec(tail);
  if (gap) return limit - tail.length + gap[0].length;
  return /[\ud800-\udbff]$/.test(tail) ? limit - 1 : limit;
}

export function splitPassages(text: string): IndexedText {
  const passages: Passage[] = [];
  const vocabulary = new Set<string>();
  let words: string[] = [];
  for (let start = 0; start < text.length;) {
    const body = text.slice(start, endOfPassage(text, start));
    words = words.slice(-MAX_PHRASE_WORDS).concat(wordsOf(body));
    for (const word of words) vocabulary.add(word);
    passages.push({ body, words: spaced(words), keys: `{${keysOf(words).join()}}` });
    start += body.length;
  }
  // Sorted, so that two transactions that add the same words cannot deadlock.
  return { passages, vocabulary: [...vocabulary].sort() };
}
