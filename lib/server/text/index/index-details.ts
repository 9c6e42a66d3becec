import { idsOf } from '@/lib/server/platform/batches';
import { takeAdvisoryLock } from '@/lib/server/platform/database/advisory-locks.sql';
import type { Database } from '@/lib/server/platform/database/database';
import { spaced, wordsOf } from '../words/words';
import { hasStaleDetails, holdDetails, saveDetails, takeStaleDetails, type Details } from './details.sql';

const BATCH = 200;

/** The metadata that is searched besides the name. */
export function detailTexts({ summary, tags, properties }: Details): string[] {
  return [summary ?? '', ...tags, ...Object.entries(properties).map(([name, value]) => `${name}: ${value}`)];
}

/** Indexes a batch of changed metadata, the latest first. True if there may be more. */
export async function indexDetails(db: Database): Promise<boolean> {
  if (!(await hasStaleDetails(db))) return false;
  return db.transaction(async (tx) => {
    // One at a time, or an earlier state of a version could be written over a later one.
    await takeAdvisoryLock(tx, 'reading', 'details');
    const stale = await takeStaleDetails(tx, BATCH);
    const versions = await holdDetails(tx, stale);
    const names = versions.map(({ name }) => spaced(wordsOf(name ?? '')));
    // Two spaces meet between fields, so no phrase runs from one into the next.
    const words = versions.map(
      (version, index) => names[index] + detailTexts(version).map(wordsOf).map(spaced).join(''),
    );
    await saveDetails(tx, idsOf(versions), names, words);
    return stale.length === BATCH;
  });
}
