import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { startApp } from '@/e2e/support';
import { createBucket } from '@/storage/testing/ceph';
import offerCeph from '@/storage/testing/ceph-setup';
import { startRelay } from '@/storage/testing/relay';
import { cephIsInstalled } from '@/storage/testing/start-ceph';
import { audit, findLeaks } from './audit';
import { gatherCrowd } from './crowd';
import { FAULTS, type Fault, type Scene } from './faults';
import { ownDisk } from './own-disk';
import { createRandom } from './random';

export interface Plan {
  seed: string;
  faults: number;
  clients: number;
  /** Only the faults whose name has this in it. */
  only: string;
  s3: boolean;
  /** Ends the run after the fault under way, with its last checks and its report. */
  stop: AbortSignal;
}

/** With no recovery time, the collector is at work throughout. The stalling clients outnumber the pool. */
export const SETTINGS = { RECOVERY_DAYS: '0', DATABASE_POOL_SIZE: '6', LOG_LEVEL: 'error' };
const PAUSE_MS = 60;
const WHY_NOT = { disk: 'this system allows no mounts of its own', relay: 'there is no Ceph' };

async function startS3(closers: (() => unknown)[]) {
  closers.push((await offerCeph()) ?? (() => {}));
  const bucket = await createBucket();
  const relay = await startRelay(new URL(bucket.env.S3_ENDPOINT).port);
  closers.push(relay.close);
  // For `verify`, which runs in this process.
  Object.assign(process.env, bucket.env);
  return { bucket, relay, env: { ...bucket.env, S3_ENDPOINT: relay.url } };
}

/** Resolves to the seconds from the end of the fault to the next acknowledged write. */
async function endure(scene: Scene, fault: Fault): Promise<number> {
  const { app, crowd, random } = scene;
  if (fault.needs === 'relay' && app.env.STORE !== 's3') await app.restart({ STORE: 's3' });
  let seconds = 0;
  await crowd.work(PAUSE_MS, async () => {
    await crowd.probe();
    await sleep(random.between(200, 800));
    await fault.strike(scene);
    const over = performance.now();
    // A kill takes a moment to be felt.
    await sleep(50);
    await crowd.probe();
    seconds = (performance.now() - over) / 1000;
  });
  await audit(app, crowd);
  return seconds;
}

async function endureAll(scene: Scene, plan: Plan) {
  const { ledger } = scene.crowd;
  const wanted = FAULTS.filter(({ name }) => name.includes(plan.only));
  const possible = wanted.filter(({ name, needs }) => {
    if (needs && !scene[needs]) console.log(`Skipping "${name}": ${WHY_NOT[needs]}.`);
    return !needs || scene[needs];
  });
  if (possible.length === 0) throw new Error('There is no fault to inject.');

  const recoveries = new Map<string, number[]>();
  const order = createRandom(`${plan.seed} order`);
  // Dealt like cards, so that a short run has each kind too.
  let hand: Fault[] = [];
  for (let round = 1; round <= plan.faults && !plan.stop.aborted; round++) {
    if (hand.length === 0) hand = order.shuffle(possible);
    const fault = hand.pop()!;
    const [known, logged] = [ledger.violations.length, scene.app.output().length];
    const seconds = await endure(scene, fault).catch((error: Error) => void ledger.violation(error.stack!));
    console.log(
      `${round}. ${fault.name}: ${seconds === undefined ? 'failed' : `back in ${seconds.toFixed(1)} s`}`,
    );
    if (ledger.violations.length > known)
      console.log(
        [...ledger.violations.slice(known), scene.app.output().slice(logged).slice(-20_000)].join('\n'),
      );
    if (seconds === undefined) break;
    recoveries.set(fault.name, [...(recoveries.get(fault.name) ?? []), seconds]);
  }
  console.table(
    [...recoveries].map(([fault, all]) => {
      const sorted = all.map((seconds) => Number(seconds.toFixed(1))).sort((one, other) => one - other);
      return { fault, times: all.length, 'median s': sorted[all.length >> 1], 'longest s': sorted.at(-1) };
    }),
  );
}

/** Resolves to whether the server kept every promise. `closers` are for the caller to run, last first. */
export async function torture(plan: Plan, closers: (() => unknown)[]): Promise<boolean> {
  const s3 = plan.s3 && cephIsInstalled ? await startS3(closers) : undefined;
  const DATA_DIR = mkdtempSync(path.join(ownDisk ?? tmpdir(), 'strongroom-'));
  closers.push(() => rmSync(DATA_DIR, { recursive: true, force: true }));
  const app = await startApp({
    embedded: true,
    env: { ...SETTINGS, ...s3?.env, DATA_DIR, STORE: 'filesystem' },
  });
  closers.push(app.close);
  const crowd = await gatherCrowd(app, { seed: plan.seed, size: plan.clients });
  const stores = ['filesystem', 'database', ...(s3 ? ['s3'] : [])];
  const random = createRandom(`${plan.seed} faults`);
  await endureAll({ app, crowd, random, stores, relay: s3?.relay, disk: ownDisk }, plan);

  const { ledger } = crowd;
  for (const leak of await findLeaks(app, s3?.bucket)) ledger.violation(`Nothing owns or will free ${leak}.`);
  const { code, stdout, stderr } = await app.cli(['verify']);
  if (code !== 0) ledger.violation(`strongroom verify ended with ${code}: ${stdout}${stderr}`);

  const { versions, locks, conflicts, failures } = ledger.counts;
  console.log(
    `Seed ${plan.seed}: ${versions} versions acknowledged, ${locks} locks held, ${conflicts} conflicts refused, ` +
      `${failures} requests failed by a fault.`,
  );
  console.log([`${ledger.violations.length} violations.`, ...ledger.violations].join('\n'));
  return ledger.violations.length === 0;
}
