import type { App, User } from '@/e2e/support';
import { Connection, type Call } from '../load/connection';
import { percentile, uploadCall } from '../load/measure';
import { BIG_FOLDER } from './seed';

const WARM_UP = 30;
const SAMPLES = 500;
const LATEST = '/api/file/findAllVersionsLatest?limit=50';
const ORDERS = ['id', 'name', 'modified', 'created', 'contentLength'].flatMap((field) => [
  field,
  `${field},desc`,
]);

export interface Probe {
  name: string;
  call(index: number): Call | Promise<Call>;
}

const get = (path: string): Call => ({ method: 'GET', path });

export async function probesFor(app: App, user: User): Promise<Probe[]> {
  const samples = await app.sql(
    `SELECT id, name FROM versions WHERE folder_id % 2 = 0 ORDER BY random() LIMIT ${WARM_UP + SAMPLES}`,
  );
  const [{ count }] = await app.sql(`SELECT count(*) FROM documents WHERE folder_id = ${BIG_FOLDER}`);
  const contains = (text: string) => get(`/api/file?limit=50&search=name[contains]=${text}`);
  const probes: Probe[] = [
    { name: 'read by id', call: (index) => get(`/api/file/${samples[index].id}`) },
    { name: 'latest versions', call: () => get(LATEST) },
    { name: 'latest versions, by name', call: () => get(`${LATEST}&sort=name`) },
    { name: 'latest versions, newest first', call: () => get(`${LATEST}&sort=modified,desc`) },
    { name: '`name[contains]`, rare', call: (index) => contains(samples[index].name.slice(-11, -5)) },
    { name: '`name[contains]`, 1 name in 20', call: (index) => contains(samples[index].name.slice(1, 4)) },
    { name: '`name[contains]`, absent', call: (index) => contains(`nowhere${index}`) },
  ];
  for (const order of ORDERS) {
    const first = `${LATEST}&folderId=${BIG_FOLDER}&sort=${order}`;
    const { headers } = await user.get(`${first}&offset=${Math.floor(count * 0.9)}`);
    const deep = /<http:\/\/[^/]+(.+)>/.exec(headers.get('link') ?? '')?.[1] ?? '';
    probes.push(
      { name: `folder by ${order}, first page`, call: () => get(first) },
      { name: `folder by ${order}, deep page`, call: () => get(deep) },
    );
  }
  probes.push({
    name: 'check-in on a chain of 1,000',
    call: async () => uploadCall(`/api/file/${(await user.get('/api/file/1/latest')).body.id}/checkin`),
  });
  return probes;
}

/**
 * Milliseconds at p95 for each contender, one request at a time. They take turns, so that whatever
 * else slows the machine slows them alike.
 */
export async function p95sOf(contenders: { app: App; user: User; probe: Probe }[]): Promise<number[]> {
  const runs = contenders.map(({ app, user, probe }) => ({
    probe,
    connection: new Connection(Number(new URL(app.url).port), { authorization: `Bearer ${user.token}` }),
    times: [] as number[],
  }));
  for (let index = 0; index < WARM_UP + SAMPLES; index++) {
    for (const { probe, connection, times } of runs) {
      const call = await probe.call(index);
      const started = performance.now();
      const { status } = await connection.send(call);
      if (status !== 200) throw new Error(`${call.path} answered ${status}.`);
      if (index >= WARM_UP) times.push(performance.now() - started);
    }
  }
  for (const { connection } of runs) connection.close();
  return runs.map(({ times }) => percentile(times, 0.95));
}
