import type { Step } from './actions/action';
import { createDice } from './dice';
import type { Office } from './office';
import { createPlanner } from './planner';
import { PROMISES } from './promises';
import { settings } from './settings';
import { namedBy, perform, tell } from './step';
import { createWorld, type World } from './world';

export interface Played {
  outsider: string;
  steps: Step[];
  story: string[];
  /** The first breach of each rule, and how many steps had been taken by then. */
  findings: Map<string, { how: string; length: number }>;
  /** The actions that succeeded, and the checks that had something to check. */
  exercised: string[];
}

/** Whether a promise, such as `links`, or one of its rules, such as `links/pinned`, is among those asked for. */
export const isAmong = (only: string[] | undefined, name: string) =>
  !only || only.some((one) => one === name || one.startsWith(`${name}/`) || name.startsWith(`${one}/`));

async function play(
  office: Office,
  outsider: string,
  source: (world: World) => Iterable<Step>,
  only?: string[],
) {
  const played: Played = { outsider, steps: [], story: [], findings: new Map(), exercised: [] };
  const find = (rule: string, how: string) => {
    if (!played.findings.has(rule)) played.findings.set(rule, { how, length: played.steps.length });
  };
  await office.clock.reset();
  const world = createWorld(office);
  await world.look();
  const watchers = Object.entries(PROMISES)
    .filter(([name]) => isAmong(only, name))
    .map(([name, promise]) =>
      promise({
        world,
        outsider,
        broken: (rule, how) => void (isAmong(only, `${name}/${rule}`) && find(`${name}/${rule}`, how)),
        checked: (what) => played.exercised.push(`${name}/${what}`),
      }),
    );

  async function take(step: Step) {
    if (namedBy(step).some((label) => !world.made[label])) return;
    played.steps.push(step);
    const place = played.story.push(tell(step)) - 1;
    const outcome = await perform(world, step);
    played.story[place] = tell(step, outcome.answer);
    if (outcome.ok) played.exercised.push(step.action);
    await Promise.all(watchers.map((watcher) => watcher.afterStep(outcome)));
  }

  try {
    for (const watcher of watchers) await watcher.atStart?.();
    for (const step of source(world)) await take(step);
    if (played.steps.at(-1)?.action !== 'runJobs') await take({ action: 'runJobs' });
    for (const watcher of watchers) await watcher.atEnd?.();
  } catch (error) {
    find('error', (error as Error).stack!);
  }
  return played;
}

export function playNew(office: Office, seed: number) {
  const dice = createDice(seed);
  const outsider = dice.pick(['eve', 'eve', 'eve', 'vic']);
  function* planned(world: World) {
    const plan = createPlanner(dice, world, outsider);
    for (let count = 0; count < settings.steps; count++) yield plan();
  }
  return play(office, outsider, planned, settings.only);
}

/**
 * Leaves out ever smaller runs of steps, as long as the same rule breaks. Shrinking the random numbers instead
 * would change what every later step means.
 */
export async function shrink(office: Office, played: Played, rule: string): Promise<Played> {
  let best = played;
  async function attempt(steps: Step[]) {
    const again = await play(office, played.outsider, () => steps, rule === 'error' ? settings.only : [rule]);
    const isBetter = again.findings.has(rule) && again.steps.length < best.steps.length;
    if (isBetter) best = again;
    return isBetter;
  }
  await attempt(played.steps.slice(0, played.findings.get(rule)!.length));
  // Without the step that makes a thing, all steps on it fall away.
  for (const maker of best.steps.filter(({ makes }) => makes).reverse())
    if (best.steps.includes(maker)) await attempt(best.steps.filter((step) => step !== maker));
  for (const size of [8, 3, 1, 1])
    for (let end = best.steps.length - 1; end > 0; end = Math.min(end - size, best.steps.length - 1))
      await attempt(best.steps.filter((_, index) => index < end - size || index >= end));
  return best;
}
