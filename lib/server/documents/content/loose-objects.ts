import { batched } from '@/lib/server/platform/database/batched';
import type { Services } from '@/lib/server/platform/services/context';
import type { ContentStore } from '@/storage/content-store';
import { freshKey } from '@/storage/fresh-key';
import { announceObjects, doomObject, renewAnnouncement } from './loose-objects.sql';

const RENEWAL_MS = 10 * 60_000;

const announce = batched(announceObjects);

/** Writes under a fresh key. The collector takes the bytes unless an owner claims them within an hour. */
export async function writeLoose(
  services: Services,
  store: ContentStore,
  bytes: AsyncIterable<Uint8Array>,
  expectedSize: number | undefined,
): Promise<string> {
  const key = freshKey();
  await announce(services.db, { store: store.name, key });

  const renewal = setInterval(() => {
    renewAnnouncement(services.db, { store: store.name, key }).catch((err: unknown) =>
      services.log.warn({ err }, 'a long upload could not be renewed'),
    );
  }, RENEWAL_MS).unref();
  try {
    await store.write(key, bytes, expectedSize);
    return key;
  } catch (error) {
    await discardLoose(services, store, key);
    throw error;
  } finally {
    clearInterval(renewal);
  }
}

/**
 * Removes the bytes unless something claimed them, which matters when a commit's answer was lost.
 * Never rejects: what cannot be removed now is left to the collector.
 */
export async function discardLoose(services: Services, store: ContentStore, key: string): Promise<void> {
  const object = { store: store.name, key };
  try {
    if (!(await doomObject(services.db, object))) return;
    await store.remove(key);
    await services.db.prisma.looseObject.deleteMany({ where: object });
  } catch (err) {
    services.log.warn({ err, store: store.name, key }, 'unused bytes are left for the collector');
  }
}
