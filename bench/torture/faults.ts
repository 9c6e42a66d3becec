import { readFileSync } from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { openRequest } from '@/e2e/api/support/open-request';
import { fileForm, launch, STRONGROOM, type App } from '@/e2e/support';
import { runningPostmaster } from '@/lib/server/platform/database/embedded/postmaster';
import { noise, sha256 } from '@/storage/testing/bytes';
import type { startRelay } from '@/storage/testing/relay';
import { beginUpload } from './actions';
import type { Crowd } from './crowd';
import { fillDisk } from './own-disk';
import type { Random } from './random';

export interface Scene {
  app: App;
  crowd: Crowd;
  random: Random;
  stores: string[];
  /** Between the server and Ceph. */
  relay?: Awaited<ReturnType<typeof startRelay>>;
  disk?: string;
}

export interface Fault {
  name: string;
  needs?: 'relay' | 'disk';
  /** Resolves when the fault is over. Only a killed server is started again, as a service manager would. */
  strike(scene: Scene): Promise<unknown>;
}

const SESSIONS = "FROM pg_stat_activity WHERE backend_type = 'client backend' AND pid <> pg_backend_pid()";

// Every process that is killed here belongs to the database in this run's own DATA_DIR.
const postmaster = (app: App) => runningPostmaster(path.join(app.dataDir, 'postgres'))!.pid;

function kill(pid: number) {
  try {
    process.kill(pid, 'SIGKILL');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
  }
}

const startAgain = ({ app, random, stores }: Scene) => app.restart({ STORE: random.pick(stores) });
const aWhile = ({ random }: Scene) => sleep(random.between(300, 2000));

async function stall({ app, crowd: { clients, admin, ledger, probe } }: Scene) {
  const bytes = noise(9_000_000);
  const large = await admin.insist(() => admin.send('post', '/api/file', fileForm('large.bin', bytes)));
  ledger.acknowledge(large.body, sha256(bytes));
  admin.own.push(large.body.id);
  // Each kind more often than the pool has connections.
  const stalled = Array.from({ length: 12 }, (_, index) => {
    const socket = net.connect(Number(new URL(app.url).port), '127.0.0.1').on('error', () => {});
    socket.write('GET /api/health HTTP/1.1\r\nHost: localhost\r\n');
    const download = openRequest(`${app.url}/api/file/content/${large.body.id}`, 'GET', admin.user.token);
    download.request.end();
    return [socket, download.request, beginUpload(clients[index % clients.length]!)];
  }).flat();
  await sleep(500);
  await probe().finally(() => stalled.forEach((connection) => connection.destroy()));
}

export const FAULTS: Fault[] = [
  {
    name: 'kill -9 of the server',
    strike: (scene) => scene.app.kill().then(() => startAgain(scene)),
  },
  {
    name: 'kill -9 of PostgreSQL',
    strike: async ({ app }) => kill(postmaster(app)),
  },
  {
    name: 'kill -9 of a PostgreSQL session',
    strike: async ({ app, random }) => kill(random.pick(await app.sql(`SELECT pid ${SESSIONS}`)).pid),
  },
  {
    name: 'kill -9 of everything at once',
    async strike(scene) {
      const main = postmaster(scene.app);
      const children = readFileSync(`/proc/${main}/task/${main}/children`, 'utf8').match(/\d+/g) ?? [];
      const killed = scene.app.kill();
      [main, ...children.map(Number)].forEach(kill);
      await killed.then(() => startAgain(scene));
    },
  },
  {
    name: 'database connections dropped',
    async strike({ app, random }) {
      for (let times = random.between(1, 4); times > 0; times--) {
        await app.sql(`SELECT pg_terminate_backend(pid) ${SESSIONS}`);
        await sleep(random.between(20, 300));
      }
    },
  },
  {
    name: 'disk full',
    needs: 'disk',
    strike: (scene) => {
      const free = fillDisk(scene.disk!, scene.random.pick([0, 16_384, 200_000]));
      return aWhile(scene).finally(free);
    },
  },
  {
    name: 'S3 refusing connections',
    needs: 'relay',
    strike: (scene) => (scene.relay!.cut(), aWhile(scene).finally(scene.relay!.mend)),
  },
  {
    name: 'S3 silent',
    needs: 'relay',
    strike: (scene) => (scene.relay!.silence(), aWhile(scene).finally(scene.relay!.mend)),
  },
  { name: 'clients stall, then vanish', strike: stall },
  {
    name: 'kill -9 of a store move',
    async strike({ app, random, stores }) {
      const to = random.pick(stores.filter((store) => store !== app.env.STORE));
      const moved = async () => (await app.sql('SELECT count(*) FROM blobs WHERE store = $1', [to]))[0].count;
      const before = await moved();
      const move = launch([...STRONGROOM, 'store', 'move', to], { env: app.env });
      while (move.child.exitCode === null && (await moved()) <= before) await sleep(100);
      move.child.kill('SIGKILL');
      await move.finished;
    },
  },
];
