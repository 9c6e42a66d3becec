import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { startApp, type App } from '@/e2e/support';
import { audit } from './audit';
import { gatherCrowd } from './crowd';
import { SETTINGS, type Plan } from './torture';

const PAUSE_MS = 200;
const SAMPLES_A_MINUTE = 12;

async function measure(app: App) {
  const metrics = String((await app.admin.get('/api/metrics')).bytes);
  const megabytes = (bytes: number) => Math.round(bytes / 1e6);
  const [{ count }] = await app.sql(
    "SELECT count(*) FROM pg_stat_activity WHERE application_name = 'strongroom'",
  );
  return {
    'resident MB': megabytes(
      1024 * Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${app.pid}/status`, 'utf8'))![1]),
    ),
    'heap MB': megabytes(Number(/^nodejs_heap_size_used_bytes (\S+)/m.exec(metrics)![1])),
    handles: readdirSync(`/proc/${app.pid}/fd`).length,
    connections: count as number,
  };
}

type Sample = Awaited<ReturnType<typeof measure>>;
const MEASURES = ['resident MB', 'heap MB', 'handles', 'connections'] as const;

/** A leak raises the floor; the peaks only show when garbage was last collected. */
const floorOf = (samples: Sample[]) =>
  Object.fromEntries(
    MEASURES.map((name) => [name, Math.min(...samples.map((sample) => sample[name]))]),
  ) as Sample;

/** Steady work without faults. Resolves to whether the ledger held and nothing grew after warming up. */
export async function soak(plan: Plan & { minutes: number }, closers: (() => unknown)[]) {
  const app = await startApp({ embedded: true, env: SETTINGS });
  closers.push(app.close);
  const crowd = await gatherCrowd(app, { seed: plan.seed, size: plan.clients });
  const samples: Sample[] = [];
  for (let minute = 1; minute <= plan.minutes && !plan.stop.aborted; minute++) {
    await crowd.work(PAUSE_MS, async () => {
      for (let taken = 0; taken < SAMPLES_A_MINUTE; taken++) {
        await sleep(60_000 / SAMPLES_A_MINUTE);
        samples.push(await measure(app));
      }
    });
    console.log(`Minute ${minute}, lowest: ${JSON.stringify(floorOf(samples.slice(-SAMPLES_A_MINUTE)))}`);
  }
  await audit(app, crowd);

  const { ledger } = crowd;
  const quarter = samples.length >> 2;
  const [early, late] = [floorOf(samples.slice(quarter, 2 * quarter)), floorOf(samples.slice(-quarter))];
  console.table({ 'second quarter': early, 'last quarter': late });
  for (const name of MEASURES)
    if (late[name] > early[name] * 1.1 + 3)
      ledger.violation(`${name} grew from ${early[name]} to ${late[name]}.`);
  if (ledger.counts.failures > 0)
    ledger.violation(`${ledger.counts.failures} requests failed without a fault.`);

  const metrics = String((await app.admin.get('/api/metrics')).bytes);
  const counts = [...metrics.matchAll(/^strongroom_http_request_duration_seconds_count\S* (\d+)/gm)];
  const requests = counts.reduce((sum, [, count]) => sum + Number(count), 0);
  console.log(`${requests} requests, ${ledger.counts.versions} versions acknowledged.`);
  console.log([`${ledger.violations.length} violations.`, ...ledger.violations].join('\n'));
  return ledger.violations.length === 0;
}
