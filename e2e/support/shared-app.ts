import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { accessTo, ADMIN, startApp, type App } from './app';

/**
 * For Vitest's global set-up, which outlives the workers and so can end the servers. Each worker gets
 * one at its first request, so that files which share a server never run at the same time.
 */
export async function offerSharedApps() {
  const apps = new Map<string, Promise<App>>();
  const offer = http.createServer(({ url: worker = '' }, response) => {
    if (!apps.has(worker)) apps.set(worker, startApp());
    apps.get(worker)!.then(
      ({ url, databaseUrl, dataDir }) => response.end(JSON.stringify({ url, databaseUrl, dataDir })),
      (error) => response.writeHead(500).end(String(error)),
    );
  });
  await once(offer.listen(0, '127.0.0.1'), 'listening');
  process.env.TEST_APP_OFFER = `http://127.0.0.1:${(offer.address() as AddressInfo).port}`;

  return async () => {
    offer.close().closeAllConnections();
    await Promise.allSettled([...apps.values()].map(async (app) => (await app).close()));
  };
}

/** A server with the default settings, which other files have used or will use. Its library is not empty. */
export async function sharedApp() {
  const answer = await fetch(`${process.env.TEST_APP_OFFER}/${process.env.VITEST_POOL_ID}`);
  if (!answer.ok) throw new Error(await answer.text());
  const place: Pick<App, 'url' | 'databaseUrl' | 'dataDir'> = await answer.json();
  const access = accessTo(place.url, place.databaseUrl);
  return { ...place, ...access, admin: await access.signIn(ADMIN.email, ADMIN.password) };
}
