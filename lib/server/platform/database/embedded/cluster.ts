import { execFile } from 'node:child_process';
import { once } from 'node:events';
import {
  closeSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { totalmem } from 'node:os';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { programEnvironment } from '../../config';
import { localSecret } from '../../secrets';
import { createLauncher, type Launcher } from './launcher';
import { forgetDeadPostmaster, runningPostmaster } from './postmaster';
import { SetUpError } from './set-up-error';

const USER = 'strongroom';
const MAX_SOCKET_FOLDER_BYTES = 88;
const MAX_LOG_BYTES = 10 * 1024 ** 2;

/** The embedded PostgreSQL of one `DATA_DIR`. */
export interface Cluster {
  url: string;
  isRunning(): boolean;
  /** Resolves once it accepts connections, and rejects with PostgreSQL's reason if it gives up. */
  start(connections: number): Promise<void>;
  stop(): Promise<void>;
}

async function initialise(launcher: Launcher, folder: string, password: string): Promise<void> {
  // Made aside and then renamed, so that an interrupted first start leaves no half of a database.
  const draft = mkdtempSync(`${folder}-new-`);
  try {
    writeFileSync(path.join(draft, 'password'), password);
    launcher.own(draft);
    const initdb = launcher.spawn(
      'initdb',
      [
        ...[
          `--pgdata=${draft}/data`,
          `--username=${USER}`,
          `--pwfile=${draft}/password`,
          '--auth=scram-sha-256',
        ],
        // Built-in collation, so that no upgrade of the system's libraries can reorder an index.
        ...['--encoding=UTF8', '--locale=C', '--locale-provider=builtin', '--builtin-locale=C.UTF-8'],
        `--lc-ctype=${process.platform === 'linux' ? 'C.UTF-8' : 'en_US.UTF-8'}`,
      ],
      { stdio: ['ignore', 'ignore', 'pipe'] },
    );
    const [complaint, [code]] = await Promise.all([
      initdb.stderr && text(initdb.stderr),
      once(initdb, 'close'),
    ]);
    if (code !== 0) throw new SetUpError(`The embedded PostgreSQL could not be set up: ${complaint?.trim()}`);
    renameSync(path.join(draft, 'data'), folder);
  } catch (error) {
    if (!existsSync(path.join(folder, 'PG_VERSION'))) throw error;
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

/** Kept in a file, because every process must find the database at one address, also after it restarts. */
async function loopbackPort(dataDir: string): Promise<number> {
  const file = path.join(dataDir, 'postgres.port');
  if (!existsSync(file)) {
    const probe = createServer().listen(0, '127.0.0.1');
    await once(probe, 'listening');
    writeFileSync(file, String((probe.address() as AddressInfo).port));
    await once(probe.close(), 'close');
  }
  return Number(readFileSync(file, 'utf8'));
}

function tuning(connections: number) {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity) / 1024 ** 2;
  return {
    max_connections: connections,
    shared_buffers: `${Math.round(Math.min(Math.max(memory / 16, 64), 512))}MB`,
    effective_cache_size: `${Math.round(memory / 2)}MB`,
    work_mem: '16MB',
    max_wal_size: '2GB',
    random_page_cost: 1.1,
    // Containers have a small /dev/shm, which parallel plans overflow.
    max_parallel_workers_per_gather: 0,
    log_checkpoints: 'off',
    // A failed statement's details can quote what users wrote.
    log_error_verbosity: 'terse',
  };
}

/**
 * A session that a statement wakes then waits its turn, instead of taking the core from the server's one
 * thread. Its share of the processor stays the same. Where there is no `chrt`, nothing changes.
 */
function scheduleAsBatch(pid: number | undefined): void {
  if (process.platform !== 'linux' || pid === undefined) return;
  execFile('chrt', ['--batch', '--pid', '0', String(pid)], { env: programEnvironment() }, () => {});
}

export async function locateCluster(dataDir: string): Promise<Cluster> {
  mkdirSync(dataDir, { recursive: true, mode: 0o700 });
  const folder = path.join(dataDir, 'postgres');
  const logFile = path.join(dataDir, 'postgres.log');
  const password = localSecret(dataDir, 'database');
  // A socket inside the private folder is faster and safer than a port, but its path has a short limit.
  const useSocket = process.platform !== 'win32' && Buffer.byteLength(folder) <= MAX_SOCKET_FOLDER_BYTES;
  const port = useSocket ? 5432 : await loopbackPort(dataDir);
  const address = {
    port,
    listen_addresses: useSocket ? '' : '127.0.0.1',
    unix_socket_directories: useSocket ? `"${folder.replaceAll('"', '""')}"` : '',
  };
  const host = encodeURIComponent(useSocket ? folder : '127.0.0.1');

  return {
    url: `postgresql://${USER}:${password}@localhost:${port}/postgres?host=${host}&sslmode=disable`,
    isRunning: () => runningPostmaster(folder) !== null,

    async start(connections) {
      const launcher = createLauncher(dataDir);
      if (!existsSync(path.join(folder, 'PG_VERSION'))) await initialise(launcher, folder, password);
      launcher.own(folder);
      forgetDeadPostmaster(folder);

      if (existsSync(logFile) && statSync(logFile).size > MAX_LOG_BYTES)
        renameSync(logFile, `${logFile}.old`);
      const log = openSync(logFile, 'a', 0o600);
      const settings = Object.entries({ ...address, ...tuning(connections) }).map(
        ([key, value]) => `--${key}=${value}`,
      );
      // Detached, so that Ctrl-C does not stop it under the requests that are still finishing.
      const child = launcher.spawn('postgres', ['-D', folder, ...settings], {
        detached: true,
        stdio: ['ignore', log, log],
      });
      closeSync(log);
      child.on('error', () => {}).unref();
      scheduleAsBatch(child.pid);

      while (!runningPostmaster(folder)?.ready) {
        if (child.exitCode !== null || child.signalCode !== null) {
          const reason = readFileSync(logFile, 'utf8')
            .match(/(?<=(FATAL|PANIC): +)\S.*/g)
            ?.at(-1);
          throw new Error(
            `The embedded PostgreSQL did not start: ${reason ?? 'it gave no reason'}. See ${logFile}.`,
          );
        }
        await sleep(10);
      }
    },

    async stop() {
      const postmaster = runningPostmaster(folder);
      if (!postmaster) return;
      if (process.platform === 'win32') {
        createLauncher(dataDir).spawn('pg_ctl', ['stop', '-D', folder], { stdio: 'ignore' });
      } else process.kill(postmaster.pid, 'SIGINT');
      while (runningPostmaster(folder)?.pid === postmaster.pid) await sleep(10);
    },
  };
}
