import http from 'node:http';
import { listenOnLoopback } from './ports';
import { cephIsInstalled, startCeph } from './start-ceph';

/**
 * Vitest's global set-up. Test files run in processes of their own, so they ask this one for Ceph:
 * the first to ask starts it, all share it, and a run that never asks never pays for it.
 */
export default async function offerCeph() {
  if (process.env.TEST_CEPH_OFFER) return;
  if (!cephIsInstalled) console.warn('Ceph is not installed, so tests of the S3 store are skipped.');

  let ceph: ReturnType<typeof startCeph> | undefined;
  const server = http.createServer((_request, response) => {
    (ceph ??= startCeph()).ready.then(
      (running) => response.end(JSON.stringify(running)),
      (error) => response.writeHead(500).end(String(error)),
    );
  });
  process.env.TEST_CEPH_OFFER = `http://127.0.0.1:${await listenOnLoopback(server)}`;

  return () => {
    ceph?.stop();
    server.close().closeAllConnections();
  };
}
