import { execFile, spawn, type ChildProcess } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { freePort } from './ports';

const PROGRAMS = ['monmaptool', 'ceph', 'ceph-mon', 'ceph-osd', 'radosgw', 'radosgw-admin'];
const START_LIMIT_MS = 240_000;

export const cephIsInstalled = PROGRAMS.every((program) =>
  (process.env.PATH ?? '').split(path.delimiter).some((folder) => existsSync(path.join(folder, program))),
);

export interface Ceph {
  endpoint: string;
  credentials: { accessKeyId: string; secretAccessKey: string };
  configFile: string;
}

function configuration(folder: string, fsid: string, monitor: string, gatewayPort: number): string {
  return `[global]
fsid = ${fsid}
mon host = ${monitor}
public addr = 127.0.0.1
cluster addr = 127.0.0.1
ms bind msgr1 = false
ms mon client mode = crc
auth cluster required = none
auth service required = none
auth client required = none
mon data avail crit = 0
osd pool default size = 1
osd pool default pg num = 1
osd pool default pgp num = 1
osd crush chooseleaf type = 0
osd objectstore = memstore
memstore device bytes = ${16 * 1024 ** 3}
paxos propose interval = 0.02
paxos min wait = 0.01
run dir = ${folder}
log file = ${folder}/$name.log
mon cluster log file = ${folder}/cluster.log
crash dir = ${folder}/crash
admin socket =
mon data = ${folder}/mon
osd data = ${folder}/osd
rgw data = ${folder}/rgw
rgw frontends = beast endpoint=127.0.0.1:${gatewayPort}
rgw thread pool size = 32
`;
}

/** A one-node Ceph on loopback that keeps its objects in memory. `stop` is safe to call at any time. */
export function startCeph(): { ready: Promise<Ceph>; stop(): void } {
  const folder = mkdtempSync(path.join(os.tmpdir(), 'strongroom-ceph-'));
  const configFile = path.join(folder, 'ceph.conf');
  const options = { cwd: folder, env: { ...process.env, CEPH_CONF: configFile } };
  const daemons: ChildProcess[] = [];
  const run = (program: string, ...args: string[]) =>
    promisify(execFile)(program, args, { ...options, timeout: START_LIMIT_MS });
  const serve = (program: string, ...args: string[]) =>
    daemons.push(spawn(program, ['-f', ...args], { ...options, stdio: 'ignore' }));

  function stop() {
    for (const daemon of daemons) daemon.kill('SIGKILL');
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
  process.once('exit', stop);

  async function start(): Promise<Ceph> {
    const fsid = randomUUID();
    const monitor = `v2:127.0.0.1:${await freePort()}`;
    const gatewayPort = await freePort();
    const endpoint = `http://127.0.0.1:${gatewayPort}`;
    const credentials = { accessKeyId: 'test', secretAccessKey: randomUUID() };
    for (const name of ['mon', 'osd', 'rgw']) mkdirSync(path.join(folder, name));
    writeFileSync(configFile, configuration(folder, fsid, monitor, gatewayPort));

    await run('monmaptool', '--create', '--addv', 'a', `[${monitor}]`, '--fsid', fsid, 'monmap');
    await run('ceph-mon', '-i', 'a', '--mkfs', '--monmap', 'monmap');
    serve('ceph-mon', '-i', 'a', '--public-addr', monitor);
    await run('ceph', 'osd', 'create');
    await run('ceph-osd', '-i', '0', '--mkfs');
    serve('ceph-osd', '-i', '0');
    const keys = ['--access-key', credentials.accessKeyId, '--secret', credentials.secretAccessKey];
    await run('radosgw-admin', 'user', 'create', '--uid', 'test', '--display-name', 'test', ...keys);
    serve('radosgw', '-n', 'client.rgw');

    for (const deadline = Date.now() + START_LIMIT_MS; Date.now() < deadline; await sleep(200)) {
      if (await fetch(endpoint, { method: 'HEAD' }).catch(() => null))
        return { endpoint, credentials, configFile };
      const ended = daemons.find((daemon) => daemon.exitCode !== null || daemon.signalCode !== null);
      if (ended) throw new Error(`${ended.spawnfile} ended while Ceph was starting.`);
    }
    throw new Error("Ceph's gateway did not answer in time.");
  }

  return { ready: start(), stop };
}
