import type { ContentStore, StoreName } from './content-store';

/** A store whose code is loaded when it is first used. */
export function lazyStore(name: StoreName, load: () => Promise<ContentStore>): ContentStore {
  let loading: Promise<ContentStore> | undefined;
  const store = () => (loading ??= load());
  return {
    name,
    write: async (key, source, expectedSize) => (await store()).write(key, source, expectedSize),
    read: async (object, range) => (await store()).read(object, range),
    size: async (key) => (await store()).size(key),
    remove: async (key) => (await store()).remove(key),
  };
}
