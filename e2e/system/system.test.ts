import { afterAll, expect, test } from 'vitest';
import { ACTIONS } from './actions';
import { openOffice } from './office';
import { CHECKS } from './promises';
import { isAmong, playNew, shrink } from './sequence';
import { settings } from './settings';

const office = await openOffice();
afterAll(office.close);

/** A short run goes on, up to this many sequences, while something is still untried. */
const ENOUGH_FOR_ALL = 40;
const { seed: firstSeed, runs, only } = settings;
const timeout = Math.min((Math.max(runs, ENOUGH_FOR_ALL) + settings.findings * 20) * 30_000, 2 ** 31 - 1);

test('the promises hold, whatever people do and however much time passes', { timeout }, async () => {
  const untried = new Set([
    ...Object.keys(ACTIONS),
    ...CHECKS.filter((check) => isAmong(only, check.split('/')[0]!)),
  ]);
  const reports = new Map<string, string>();
  const goesOn = (run: number) =>
    run < runs || (reports.size === 0 && untried.size > 0 && run < ENOUGH_FOR_ALL);

  for (let run = 0; goesOn(run) && reports.size < settings.findings; run++) {
    const seed = firstSeed + run;
    const played = await playNew(office, seed);
    for (const name of played.exercised) untried.delete(name);
    for (const rule of played.findings.keys()) {
      if (reports.has(rule) || reports.size >= settings.findings) continue;
      const { story, findings } = await shrink(office, played, rule);
      const { how, length } = findings.get(rule)!;
      const lines = story.slice(0, length).map((line, index) => `  ${index + 1}. ${line}`);
      reports.set(rule, [`${rule}, with SYSTEM_SEED=${seed} SYSTEM_RUNS=1`, ...lines, how].join('\n'));
      if (settings.findings > 1) console.log(reports.get(rule));
    }
    if (run % 50 === 49) console.log(`${run + 1} of ${runs} sequences played`);
  }

  if (reports.size > 0) expect.fail(`A promise was broken.\n\n${[...reports.values()].join('\n\n')}\n`);
  expect([...untried], 'actions that never succeeded, and checks that never had anything to check').toEqual(
    [],
  );
});
