import type { Queryable } from '@/lib/server/platform/database/database';
import { spaced } from '../words/words';
import type { Candidate, Tier } from './candidates.sql';
import { type Postings } from './look-up';
import { matchPassages, SAMPLE_SIZE, type PassageMatch } from './matches.sql';
import type { ParsedQuery, Term } from './parse-query';

export interface Ranked {
  id: number;
  score: number;
  /** The passage to quote, if the text matched. */
  ordinal: number | null;
}

/** A term's first passage in a blob. */
interface TextMatch extends PassageMatch {
  /** How many passages hold it, up to a few. */
  passages: number;
}

const TYPICAL_LENGTH = 3000;
const NAME_WEIGHT = 4;
const DETAILS_WEIGHT = 2;

async function matchText(db: Queryable, term: Term, among: Candidate[], postings?: Postings | null) {
  const blobs = [...new Set(among.flatMap(({ blobId }) => blobId ?? []))].filter(
    (blobId) => postings?.has(blobId) ?? true,
  );
  if (blobs.length === 0) return new Map<number, TextMatch>();
  const bound = (end: 'first' | 'last', otherwise: number) =>
    blobs.map((blobId) => postings?.get(blobId)?.[end] ?? otherwise);
  const rows = await matchPassages(db, term, blobs, bound('first', 0), bound('last', 2 ** 30));
  const matches = new Map<number, TextMatch>();
  for (const row of rows) {
    const earlier = matches.get(row.blobId);
    const first = earlier && earlier.ordinal < row.ordinal ? earlier : row;
    matches.set(row.blobId, { ...first, passages: (earlier?.passages ?? 0) + 1 });
  }
  return matches;
}

/** BM25's curve, from 0 to 1. A whole word counts for more than a part, and each further passage as one more. */
function textScore({ times, timesWhole, length, passages }: TextMatch): number {
  const frequency = timesWhole + (times - timesWhole) / 4 + passages - 1;
  return frequency / (frequency + 0.6 + (0.6 * length) / TYPICAL_LENGTH);
}

/** Better for a whole word than for its start, for its start than for a part, and in a shorter name. */
function nameScore(name: string, term: Term): number {
  if (!name.includes(term.inDetails)) return 0;
  const whole = spaced(term.words);
  const fit = name.includes(whole) ? 3 : name.includes(whole.trimEnd()) ? 2 : 1;
  return NAME_WEIGHT * (fit + whole.length / name.length);
}

export const byRank = (a: Pick<Ranked, 'id' | 'score'>, b: Pick<Ranked, 'id' | 'score'>) =>
  b.score - a.score || b.id - a.id;

/** A candidate, and what the terms weighed so far have given it. */
export type Scored = Candidate & Ranked;

export interface Weights {
  tier: Tier;
  sampleHits: number[];
  postings: (Postings | null)[];
}

/** Keeps the candidates that really hold the wanted terms at `indexes`, and adds those terms' scores. */
export async function scoreTerms(
  db: Queryable,
  candidates: Scored[],
  { wanted }: ParsedQuery,
  indexes: number[],
  { tier, sampleHits, postings }: Weights,
): Promise<Scored[]> {
  let left = candidates;
  for (const index of indexes.toSorted((a, b) => sampleHits[a]! - sampleHits[b]!)) {
    const term = wanted[index]!;
    const matches = await matchText(db, term, tier === 'text' ? left : [], postings[index]);
    const rarity = Math.log(1 + SAMPLE_SIZE / (sampleHits[index]! + 0.5));
    left = left.filter(({ blobId, inDetails }) => inDetails[index] || matches.has(blobId!));
    for (const candidate of left) {
      const match = matches.get(candidate.blobId!);
      const inDetails = nameScore(candidate.name, term) || (candidate.inDetails[index] ? DETAILS_WEIGHT : 0);
      candidate.score += rarity * (inDetails + (match ? textScore(match) : 0));
      candidate.ordinal ??= match?.ordinal ?? null;
    }
  }
  return left;
}

export async function dropUnwanted(
  db: Queryable,
  candidates: Scored[],
  { unwanted }: ParsedQuery,
): Promise<Scored[]> {
  let left = candidates;
  for (const term of unwanted) {
    const matches = await matchText(db, term, left);
    left = left.filter(({ blobId }) => !matches.has(blobId!));
  }
  return left;
}
