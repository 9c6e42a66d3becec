import { MIN_PART_LENGTH } from './keys';
import { MAX_PHRASE_WORDS } from './split-passages';
import { standsAlone, wordsOf } from './words';

export const MAX_TERMS = 32;

/** Words that must adjoin: a quoted phrase, an identifier such as `INV-2024-001`, or just one. */
export interface Term {
  words: string[];
  /** The first word may be the end of a longer one. */
  openStart: boolean;
  /** The last word may be the start of a longer one. */
  openEnd: boolean;
  /** What a match in the text holds, among spaced words. */
  inText: string;
  /** The same for metadata, where even one letter finds the words that it starts. */
  inDetails: string;
}

export interface ParsedQuery {
  wanted: Term[];
  unwanted: Term[];
}

const PIECE = /(-?)(?:["“”„«»]([^"“”„«»]*)(["“”„«»]?)|([^\s"“”„«»]+))/g;

function toTerm(words: string[], mayOpenStart: boolean, mayOpenEnd: boolean): Term {
  const [first, last] = [words[0]!, words.at(-1)!];
  const openStart = mayOpenStart && first.length >= MIN_PART_LENGTH;
  const isPrefix = mayOpenEnd && !standsAlone(last);
  const openEnd = isPrefix && (words.length > 1 || last.length >= MIN_PART_LENGTH);
  const needle = (open: boolean) => `${openStart ? '' : ' '}${words.join(' ')}${open ? '' : ' '}`;
  return { words, openStart, openEnd, inText: needle(openEnd), inDetails: needle(isPrefix) };
}

/** Takes any text. Punctuation only parts words, and terms past MAX_TERMS are left out. */
export function parseQuery(query: string): ParsedQuery {
  const wanted = new Map<string, Term>();
  const unwanted = new Map<string, Term>();
  for (const { 1: minus, 2: quoted, 3: closed, 4: bare, index } of query.matchAll(PIECE)) {
    const isUnwanted = minus === '-' && !bare?.startsWith('-') && /^\s?$/.test(query.charAt(index - 1));
    const words = wordsOf(quoted ?? bare ?? '');
    for (let start = 0; start < words.length; start += MAX_PHRASE_WORDS) {
      if (wanted.size + unwanted.size === MAX_TERMS) break;
      const end = start + MAX_PHRASE_WORDS;
      // A quote that is not closed yet is still being typed.
      const term = toTerm(
        words.slice(start, end),
        !isUnwanted && bare !== undefined && start === 0,
        !isUnwanted && !closed && end >= words.length,
      );
      (isUnwanted ? unwanted : wanted).set(term.inDetails, term);
    }
  }
  return { wanted: [...wanted.values()], unwanted: [...unwanted.values()] };
}
