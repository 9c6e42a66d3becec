import { z } from 'zod';
import { LIMITS } from '@/lib/contracts/limits';
import type { Page } from '@/lib/contracts/primitives';
import { unknownCursor } from '@/lib/server/platform/database/paging';
import { sealFor } from '@/lib/server/platform/database/sealed-cursors';
import type { Context } from '@/lib/server/platform/services/context';
import { TIERS, type Tier } from './candidates.sql';
import { SAMPLE_SIZE, sampleTerms } from './matches.sql';
import type { ParsedQuery } from './parse-query';
import { byRank, type Ranked } from './rank-candidates';
import { planTier, rankWindow } from './rank-window';
import type { Scope } from './scope.sql';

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
    /** Where a window that has been begun ends. Time may have cut it short, and must not cut it elsewhere next. */
    floor: z.int().optional(),
    after: z.object({ id: z.int(), score: z.number() }).optional(),
  });
type Position = z.output<ReturnType<typeof positionSchema>>;

/** Without a wanted term everything is in the first tier. */
function nextTier(tier: Tier, { wanted }: ParsedQuery): Tier | undefined {
  return wanted.length > 0 ? TIERS[TIERS.indexOf(tier) + 1] : undefined;
}

/** Goes through the tiers, and through each in windows of ids, until the page is full. */
export async function findMatches(
  context: Context,
  query: ParsedQuery,
  scope: Scope,
  { limit, cursor }: { limit: number; cursor?: string },
): Promise<Page<Ranked>> {
  const { db } = context;
  const deadline = performance.now() + PATIENCE_MS;
  const seal = await sealFor(db, 'search');
  const start: Position | null = cursor
    ? seal.open(cursor, positionSchema(query.wanted.length))
    : {
        sampleHits: await sampleTerms(db, query.wanted, scope),
        thorough: false,
        tier: 'name',
        top: LIMITS.id,
      };
  if (!start) throw unknownCursor();
  let position = start;
  let plan = await planTier(db, query, position);
  const items: Ranked[] = [];

  for (let windows = 1; ; windows++) {
    const { after, top, floor } = position;
    const { ranked, first, nextTop } = await rankWindow(db, query, scope, plan, {
      top,
      floor,
      deadline: floor === undefined ? deadline : Infinity,
    });
    const unseen = after ? ranked.filter((match) => byRank(after, match) < 0) : ranked;
    const taken = unseen.slice(0, limit - items.length);
    items.push(...taken);
    if (taken.length < unseen.length) {
      const last = taken.at(-1);
      return {
        items,
        next: seal.close({
          ...position,
          top: first,
          floor: nextTop ?? 0,
          after: last && { id: last.id, score: last.score },
        }),
      };
    }

    if (nextTop !== null) {
      const thorough = position.thorough || windows >= HOPEFUL_WINDOWS;
      position = { ...position, thorough, top: nextTop, floor: undefined, after: undefined };
    } else {
      const tier = nextTier(position.tier, query);
      if (!tier) return { items, next: null };
      position = { ...position, tier, thorough: false, top: LIMITS.id, floor: undefined, after: undefined };
      windows = 0;
    }
    if (windows > 0 && performance.now() > deadline) return { items, next: seal.close(position) };
    if (position.tier !== plan.tier || position.thorough !== plan.thorough)
      plan = await planTier(db, query, position);
  }
}
