import { z } from 'zod';
import { LIMITS } from '@/lib/contracts/limits';
import type { Page } from '@/lib/contracts/primitives';
import type { Queryable } from '../database/database';
import { decodeCursor, encodeCursor } from '../database/paging';
import type { Sql } from '../database/sql';
import { findCandidates, tierCondition, TIERS, WINDOW, type Tier } from './find-candidates';
import { chooseLookUps, lookUp, SAMPLE_SIZE, sampleTerms } from './look-up';
import type { ParsedQuery } from './parse-query';
import { byRank, rankCandidates, type Ranked } from './rank-candidates';

/** After this long a page is given as it is, however short, with a cursor to go on from. */
const PATIENCE_MS = 5000;

/** After this many windows, the terms that looked common are looked up after all. */
const HOPEFUL_WINDOWS = 3;

/** All that ranks a window, so that the next page ranks it the same way. */
const positionSchema = (terms: number) =>
  z.object({
    sampleHits: z.array(z.int().min(0).max(SAMPLE_SIZE)).length(terms),
    thorough: z.boolean(),
    tier: z.enum(TIERS),
    top: z.int().min(0).max(LIMITS.id),
    after: z.object({ id: z.int(), score: z.number() }).optional(),
  });
type Position = z.output<ReturnType<typeof positionSchema>>;

async function prepareTier(db: Queryable, query: ParsedQuery, { tier, sampleHits, thorough }: Position) {
  const chosen = chooseLookUps(sampleHits);
  const postings = [];
  for (const [index, term] of query.wanted.entries())
    postings.push(tier === 'text' && (thorough || chosen[index]) ? await lookUp(db, term) : null);
  return { tier, sampleHits, thorough, postings, condition: await tierCondition(db, tier, query, postings) };
}

/** Without a wanted term everything is in the first tier. */
function nextTier(tier: Tier, { wanted }: ParsedQuery): Tier | undefined {
  return wanted.length > 0 ? TIERS[TIERS.indexOf(tier) + 1] : undefined;
}

/** Goes through the tiers, and through each in windows of ids, until the page is full. */
export async function findMatches(
  db: Queryable,
  query: ParsedQuery,
  scope: Sql,
  { limit, cursor }: { limit: number; cursor?: string },
): Promise<Page<Ranked>> {
  const deadline = performance.now() + PATIENCE_MS;
  let position: Position = cursor
    ? decodeCursor(cursor, positionSchema(query.wanted.length))
    : { sampleHits: await sampleTerms(db, query.wanted), thorough: false, tier: 'name', top: LIMITS.id };
  let plan = await prepareTier(db, query, position);
  const items: Ranked[] = [];

  for (let windows = 1; ; windows++) {
    const candidates = await findCandidates(db, query, [scope, plan.condition], position.top);
    const { after } = position;
    const ranked = await rankCandidates(db, candidates, query, plan);
    const unseen = after ? ranked.filter((match) => byRank(after, match) < 0) : ranked;
    const taken = unseen.slice(0, limit - items.length);
    items.push(...taken);
    if (taken.length < unseen.length) {
      const last = taken.at(-1);
      const next = { ...position, top: candidates[0]!.id, after: last && { id: last.id, score: last.score } };
      return { items, next: encodeCursor(next) };
    }

    if (candidates.length === WINDOW) {
      const thorough = position.thorough || windows >= HOPEFUL_WINDOWS;
      position = { ...position, thorough, top: candidates.at(-1)!.id - 1, after: undefined };
    } else {
      const tier = nextTier(position.tier, query);
      if (!tier) return { items, next: null };
      position = { ...position, tier, thorough: false, top: LIMITS.id, after: undefined };
      windows = 0;
    }
    if (windows > 0 && performance.now() > deadline) return { items, next: encodeCursor(position) };
    if (position.tier !== plan.tier || position.thorough !== plan.thorough)
      plan = await prepareTier(db, query, position);
  }
}
