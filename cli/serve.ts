import { setFlagsFromString } from 'node:v8';
import { jobs } from '@/lib/generated/jobs';
import { routeTable } from '@/lib/generated/routes';
import { ensureFirstAdmin } from '@/lib/server/accounts/users/first-admin';
import { storeRecoveryDays } from '@/lib/server/documents/chain/recovery-days';
import { loadConfig, startedByNpx } from '@/lib/server/platform/config';
import { watchProcess } from '@/lib/server/platform/health/metrics';
import { startJobRunner } from '@/lib/server/platform/jobs/runner';
import { provideServices } from '@/lib/server/platform/services/context';
import { openServices } from '@/lib/server/platform/services/open-services';
import { createDispatcher } from '@/lib/server/runtime/dispatch';
import { listen } from '@/lib/server/runtime/listen';

/** Also ends a start that is stuck, such as one that waits for another process's migration. */
const STOP_DEADLINE_MS = 38_000;

/** Resolves at the first request to stop. Later ones are ignored: npm repeats the terminal's Ctrl-C. */
function stopRequested(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP']) process.on(signal, () => resolve());
    // npx passes SIGTERM to the shell between it and us, which ends without passing it on.
    const parent = process.ppid;
    if (startedByNpx()) setInterval(() => process.ppid !== parent && resolve(), 250).unref();
  });
}

/**
 * V8 counts passing buffers against the room that it leaves its heap. With the little that it gives a small
 * heap, every 64 MB of a transfer causes a full collection, and a download runs at a third of its speed.
 */
function leaveRoomForBuffers(): void {
  setFlagsFromString('--heap-growing-percent=150');
}

export async function serve({ dev }: { dev: boolean }): Promise<never> {
  const config = loadConfig();
  leaveRoomForBuffers();
  const stopping = stopRequested();
  void stopping.then(() => setTimeout(() => process.exit(1), STOP_DEADLINE_MS));
  // The port first: finding it taken should cost nothing and leave nothing behind.
  const server = await listen(config);
  const services = await openServices(config, { serving: true });
  try {
    provideServices(services);
    process.on('unhandledRejection', (err) => services.log.error({ err }, 'unhandled rejection'));
    await storeRecoveryDays(services);
    const setUpPath = await ensureFirstAdmin(services);
    server.answerWith(createDispatcher(services, routeTable, { dev, port: server.port }));
    watchProcess();
    const runner = startJobRunner(services, jobs);

    console.log(`Strongroom is ready at ${server.url}`);
    if (setUpPath) console.log(`Create the first admin at ${config.PUBLIC_URL ?? server.url}${setUpPath}`);

    await stopping;
    services.log.info('stopping');
    await Promise.all([server.drain(), runner.stop()]);
  } finally {
    await services.close();
  }
  // Next keeps timers of its own.
  process.exit(0);
}
