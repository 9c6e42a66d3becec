import { setTimeout as sleep } from 'node:timers/promises';
import type { App } from '@/e2e/support';
import { ACTIONS, create, purge } from './actions';
import { Client } from './client';
import { Ledger } from './ledger';
import { createRandom } from './random';

const SHARED_DOCUMENTS = 3;
const LONGEST_CHAIN = 25;

export type Crowd = Awaited<ReturnType<typeof gatherCrowd>>;

/** Clients that do random work, each as a user of their own, and keep one ledger. */
export async function gatherCrowd(app: App, { seed, size }: { seed: string; size: number }) {
  const ledger = new Ledger();
  const clients: Client[] = [];
  for (let index = 0; index < size; index++)
    clients.push(new Client(await app.newUser(), app.url, ledger, createRandom(`${seed} client ${index}`)));
  const admin = new Client(app.admin, app.url, ledger, createRandom(`${seed} admin`));
  const shared: number[] = [];

  /** Resolves once the server takes a write. */
  const probe = () => admin.insist(() => create(admin));

  /** Keeps the library small, so that all of it can be checked after every fault. Only while the clients rest. */
  async function renew() {
    const entries = [...ledger.versions.values()];
    for (const id of [...shared]) {
      if (entries.filter(({ documentId }) => documentId === id).length > LONGEST_CHAIN)
        await purge(admin, shared.splice(shared.indexOf(id), 1)[0]!);
    }
    while (shared.length < SHARED_DOCUMENTS) shared.push((await probe()).body.id);
    for (const id of admin.own.splice(0)) if (!shared.includes(id)) await purge(admin, id);
  }

  /** The clients work while `during` runs, and then finish what they have begun. */
  async function work(pauseMs: number, during: () => Promise<unknown>) {
    await renew();
    let working = true;
    const loops = clients.map(async (client) => {
      while (working) {
        await client.random.pick(ACTIONS)(client, shared);
        await sleep(client.random.between(0, 2 * pauseMs));
      }
    });
    const outcomes = await Promise.allSettled([during().finally(() => (working = false)), ...loops]);
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
  }

  return { ledger, clients, admin, probe, work };
}
