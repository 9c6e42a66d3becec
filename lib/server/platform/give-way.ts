import { performance } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';

const GLANCE_MS = 20;
const BUSY = 0.6;
const LONGEST_WAIT_MS = 2000;

/** Waits while this process is busy with requests, but not so long that background work starves. */
export async function giveWay(signal: AbortSignal): Promise<void> {
  const end = performance.now() + LONGEST_WAIT_MS;
  for (let wait = GLANCE_MS; !signal.aborted && performance.now() < end; wait = 10 * GLANCE_MS) {
    const before = performance.eventLoopUtilization();
    await sleep(wait);
    if (performance.eventLoopUtilization(before).utilization < BUSY) return;
  }
}
