import type { Queryable } from '@/lib/server/platform/database/database';
import { findCandidates, findRarestMatches, WINDOW, type Narrowing, type Tier } from './candidates.sql';
import { chooseLookUps, keysOfTerm, lookUp } from './look-up';
import type { ParsedQuery } from './parse-query';
import { byRank, dropUnwanted, scoreTerms, type Ranked, type Scored, type Weights } from './rank-candidates';
import type { Scope } from './scope.sql';

const MIN_SLICE = 50;

export interface Plan extends Weights {
  thorough: boolean;
  /** The looked-up terms with an open word. What the index offers for those depends on everyone's vocabulary. */
  openTerms: number[];
  narrowing: Narrowing;
}

export async function planTier(
  db: Queryable,
  query: ParsedQuery,
  { tier, sampleHits, thorough }: { tier: Tier; sampleHits: number[]; thorough: boolean },
): Promise<Plan> {
  const chosen = chooseLookUps(sampleHits);
  const lookedUp = [...query.wanted.keys()].filter((index) => tier === 'text' && (thorough || chosen[index]));
  const postings: Weights['postings'] = [];
  for (const [index, term] of query.wanted.entries())
    postings.push(lookedUp.includes(index) ? await lookUp(db, term) : null);
  const narrowed = query.wanted.flatMap((term, index) =>
    postings[index] ? [{ term, blobs: [...postings[index].keys()] }] : [],
  );
  const narrowing = { tier, lookedUp: narrowed, rarest: await findRarestMatches(db, narrowed) };
  const openTerms = lookedUp.filter((index) => keysOfTerm(query.wanted[index]!).pattern);
  return { tier, sampleHits, thorough, openTerms, postings, narrowing };
}

/**
 * The matches among the next WINDOW versions from the id `top` down, the best first, and where the window after it starts.
 * An earlier page's window is taken again by giving that start as `floor`.
 * A candidate counts towards a window only if it really holds the open terms, so hidden text cannot move a window's end.
 */
export async function rankWindow(
  db: Queryable,
  query: ParsedQuery,
  scope: Scope,
  plan: Plan,
  { top, floor = 0, deadline }: { top: number; floor?: number; deadline: number },
): Promise<{ ranked: Ranked[]; first: number; nextTop: number | null }> {
  const window: Scored[] = [];
  let nextTop: number | null = top;
  do {
    const found = await findCandidates(db, query, scope, plan.narrowing, nextTop);
    nextTop = found.length === WINDOW ? Math.max(found.at(-1)!.id - 1, floor) : floor || null;
    const candidates = found.filter(({ id }) => id > floor);
    // In slices, so that a window that lacks a few does not check hundreds more.
    while (candidates.length > 0 && window.length < WINDOW) {
      const slice = candidates.splice(0, Math.max(WINDOW - window.length, MIN_SLICE));
      const unscored = slice.map((candidate) => ({ ...candidate, score: 0, ordinal: null }));
      window.push(...(await scoreTerms(db, unscored, query, plan.openTerms, plan)));
    }
  } while (nextTop !== null && nextTop > floor && window.length < WINDOW && performance.now() < deadline);

  if (window.length >= WINDOW) {
    window.length = WINDOW;
    nextTop = window.at(-1)!.id - 1;
  }
  const others = [...query.wanted.keys()].filter((index) => !plan.openTerms.includes(index));
  const matches = await dropUnwanted(db, await scoreTerms(db, window, query, others, plan), query);
  return { ranked: matches.toSorted(byRank), first: window[0]?.id ?? top, nextTop };
}
