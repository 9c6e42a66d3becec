import {
  CONNECTIONS,
  fetchJson,
  freshBytes,
  jsonCall,
  rateOf,
  uploadCall,
  type Server,
  type Work,
} from '../load/measure';
import type { Comparison } from './report';
import type { Strongroom } from './strongroom';

const DOCUMENTS = 10 * CONNECTIONS;

export type Workloads = Record<'read' | 'list' | 'update' | 'create' | 'download', Work>;

async function seed<Body>(server: Server, path: string): Promise<Body[]> {
  const made: Body[] = [];
  while (made.length < DOCUMENTS) made.push(await fetchJson<Body>(server, uploadCall(path)));
  return made;
}

/** A random one of a connection's own documents, so that writers do not queue for each other. */
function pick<Item>(items: Item[], connection: number): Item {
  return items[connection + CONNECTIONS * Math.floor((Math.random() * DOCUMENTS) / CONNECTIONS)]!;
}

const newSummary = () => ({ summary: crypto.randomUUID() });

export async function strongroomWork(server: Server): Promise<Workloads & { lockCycle: Work }> {
  const ids = (await seed<{ id: number }>(server, '/api/file')).map(({ id }) => id);
  return {
    read: (send, connection) => send({ method: 'GET', path: `/api/file/${pick(ids, connection)}` }),
    list: (send) =>
      send({ method: 'GET', path: '/api/file/findAllVersionsLatest?limit=50&sort=created,desc' }),
    update: (send, connection) => send(jsonCall('PUT', `/api/file/${pick(ids, connection)}`, newSummary())),
    create: (send) => send(uploadCall('/api/file')),
    download: (send, connection) =>
      send({ method: 'GET', path: `/api/file/content/${pick(ids, connection)}` }),
    async lockCycle(send, connection) {
      const id = pick(ids, connection);
      await send({ method: 'PUT', path: `/api/file/${id}/lock` });
      await send({ method: 'PUT', path: `/api/file/content/${id}`, body: freshBytes() });
      await send({ method: 'DELETE', path: `/api/file/${id}/unlock` });
    },
  };
}

export async function payloadWork(server: Server): Promise<Workloads> {
  const docs = (await seed<{ doc: { id: number; filename: string } }>(server, '/api/documents')).map(
    ({ doc }) => doc,
  );
  return {
    read: (send, connection) => send({ method: 'GET', path: `/api/documents/${pick(docs, connection).id}` }),
    list: (send) => send({ method: 'GET', path: '/api/documents?limit=50&sort=-createdAt' }),
    update: (send, connection) =>
      send(jsonCall('PATCH', `/api/documents/${pick(docs, connection).id}`, newSummary())),
    create: (send) => send(uploadCall('/api/documents')),
    download: (send, connection) =>
      send({ method: 'GET', path: `/api/documents/file/${pick(docs, connection).filename}` }),
  };
}

/** Takes turns between the two, after one round each that only warms up. */
export async function compareRates(
  ours: [Strongroom, Work],
  theirs: [Server, Work],
  { rounds, seconds }: { rounds: number; seconds: number },
): Promise<Pick<Comparison, 'ours' | 'theirs' | 'unit'>> {
  const rates = { ours: [] as number[], theirs: [] as number[] };
  for (let round = 0; round <= rounds; round++) {
    for (const [side, [server, work]] of [
      ['ours', ours],
      ['theirs', theirs],
    ] as const) {
      await ours[0].settle();
      const { rate, failed } = await rateOf(server, work, seconds);
      if (failed > 0)
        console.error(
          `${failed} failed on ${side === 'ours' ? 'Strongroom' : 'the peer'}, and do not count.`,
        );
      if (round > 0) rates[side].push(rate);
    }
  }
  return { ...rates, unit: '/s' };
}
