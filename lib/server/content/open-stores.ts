import { StoreError, type ContentStore, type Stores } from '@/storage/content-store';
import { filesystemStore } from '@/storage/filesystem/filesystem-store';
import type { Config } from '../config';
import type { Database } from '../database/database';

/** Every configured store, not only the current one: a blob stays where it was written. */
export function openStores(config: Config, _db: Database): Stores {
  const stores: ContentStore[] = [filesystemStore(config.STORE_ROOT)];

  function named(name: string): ContentStore {
    const store = stores.find((candidate) => candidate.name === name);
    if (!store) throw new StoreError('unavailable', `The ${name} store is not configured.`);
    return store;
  }

  return { current: named(config.STORE), named };
}
